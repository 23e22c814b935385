/* Which cases a run is about. */
#pragma once

#include "framework/case.h"
#include "runner/input/options.h"

struct selection {
    const struct test_case **cases; /* this shard's, sorted by name */
    size_t count;
    size_t total;    /* over all shards */
    char digest[17]; /* of the names in all shards */
};

/* Refuses a filter that matches nothing, and an empty selection. */
void selection_make(struct selection *selection, const struct options *options,
                    const struct test_case *cases, size_t case_count);
void selection_free(struct selection *selection);

/* Whether a glob of * and ? matches the name or a group that holds it, in any letter case. */
bool name_matches(const char *glob, const char *name);
