/* Ties between features that the specification states only in prose. */
#pragma once

#include <stddef.h>

/* An extension without a feature struct that stands for a later feature bit. */
struct feature_alias {
    const char *feature, *extension;
};

/* Enabling `feature` is valid only together with `prerequisite`. */
struct feature_prerequisite {
    const char *feature, *prerequisite;
};

extern const struct feature_alias feature_aliases[];
extern const struct feature_prerequisite feature_prerequisites[];
extern const size_t feature_alias_count, feature_prerequisite_count;

/* The extension that stands for `feature`, or NULL. */
const char *feature_alias_extension(const char *feature);
