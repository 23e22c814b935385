/* What the specification requires of the features and extensions that a device reports. */
#pragma once

#include "expected/reporting/findings.h"

/* A device with `feature` must meet the condition `needs`. vk.xml does not hold these. */
struct feature_implication {
    const char *feature, *needs, *rule;
    const char *tolerated; /* a condition under which a breach is only a warning */
};

extern const struct feature_implication feature_implications[];
extern const size_t feature_implication_count;

/* The bit as the device reported it, or NULL if the device lacks the struct. */
VkBool32 *feature_bit(const struct snapshot *snapshot, const struct feature_spelling *spelling);

/* Its spellings agree, it is there if it is mandatory, and what it implies is there too. An "at
 * least one of" rule is judged with the first feature of its list. */
void judge_feature(struct findings *findings, const struct snapshot *snapshot,
                   const struct api_feature *feature);

/* What each offered device extension depends on is offered too. */
void judge_extension_dependencies(struct findings *findings, const struct snapshot *snapshot);

/* The queue families that features and versions promise. */
void judge_queue_families(struct findings *findings, const struct snapshot *snapshot);
