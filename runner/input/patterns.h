/* Skips and flakes: one unanchored regular expression a line, as deqp-runner reads them. */
#pragma once

#include "runner/input/list_file.h"

#define MAX_PATTERNS 20000

/* Starts as {0}. */
struct patterns {
    struct pattern *items;
    size_t count;
    unsigned depth, files_included;
};

/* A list_callback whose context is a set of patterns. */
bool patterns_add_line(struct list_line *line, void *patterns);

/* "file:line" of the first pattern that matches, or NULL. */
const char *patterns_match(const struct patterns *patterns, const char *name);
void patterns_free(struct patterns *patterns);
