/* A run as results.jsonl records it. docs/file-formats.md describes the header. */
#pragma once

#include <stdio.h>

#include "runner/result.h"

#define RESULTS_FORMAT 1

/* What one device did. */
struct run {
    json_t *header;
    struct result *results;
    size_t count, capacity;
};

/* One run, or after a merge one for each device. */
struct record {
    struct run *runs;
    size_t count;
    char *directory;
};

void run_add(struct run *run, struct result result);

/* By name. The time is linear for a given number of stretches that are in order already. */
void run_sort(struct run *run);
const char *run_find_duplicate(const struct run *sorted_run);

/* Of the first result that does not come before `name`. */
size_t run_position(const struct run *sorted_run, const char *name);
const struct result *run_find(const struct run *sorted_run, const char *name);

/* Header fields by a path such as "device.name"; "" or 0 where there is none. */
const char *run_text(const struct run *run, const char *path);
json_int_t run_number(const struct run *run, const char *path);

bool run_is_complete(const struct run *run);
bool run_supports(const struct run *run, const char *term);

/* "llvmpipe, driver llvmpipe Mesa 25.0.7" */
void run_describe_device(const struct run *run, struct text *text);
void run_repeat_command(const struct run *run, const char *name, struct text *text);

/* The same model of device under the same driver, on whichever machine. */
bool runs_share_device(const struct run *first, const struct run *second);
bool runs_differ_in(const struct run *first, const struct run *second, const char *header_key);

/* Takes over the run. Pointers to earlier runs become invalid. */
struct run *record_add(struct record *record, struct run run);
void record_free(struct record *record);
