/* Which cases a run is about. */
#pragma once

#include "framework/case.h"
#include "runner/input/options.h"

/* Tells one list of names from another. */
struct digest {
    uint64_t hash;
    char text[17];
};
#define DIGEST_START ((struct digest){0xcbf29ce484222325}) /* FNV-1a */

void digest_add(struct digest *digest, const char *name);
const char *digest_text(struct digest *digest);

struct selection {
    const struct test_case **cases; /* this shard's, sorted by name */
    size_t count;
    size_t total;         /* over all shards */
    struct digest digest; /* of the names in all shards */
};

/* Refuses a filter that matches nothing, and an empty selection. */
void selection_make(struct selection *selection, const struct options *options,
                    const struct test_case *cases, size_t case_count);
void selection_free(struct selection *selection);

/* Whether a glob of * and ? matches the name or a group that holds it, in any letter case. */
bool name_matches(const char *glob, const char *name);
