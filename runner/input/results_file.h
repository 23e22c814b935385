/* Reading results.jsonl. */
#pragma once

#include "runner/run.h"

#define MAX_RESULTS_MIB 2048
#define MAX_RESULTS_LINE (4u << 20)

/* `path` is a run's folder or its results.jsonl. The runs come back sorted. A last line that a
 * kill cut short is dropped. On any other damage: false, with the file and line in `error`. */
bool results_file_read(const char *path, struct record *record, struct text *error);
bool results_file_parse(const char *path, const char *bytes, size_t size, struct record *record,
                        struct text *error);
