/* Known failures: name,Status lines, as deqp-runner reads and writes them. */
#pragma once

#include "runner/input/list_file.h"
#include "runner/result.h"

/* Starts as {0}. */
struct baseline {
    json_t *entries; /* by name in lower case: [status, name, "file:line"] */
};

/* A list_callback whose context is a baseline. */
bool baseline_add_line(struct list_line *line, void *baseline);

/* The listed failure, or STATUS_PASS. */
enum status baseline_status(const struct baseline *baseline, const char *name);

void baseline_warn_of_unknown(const struct baseline *baseline, const struct test_case *cases,
                              size_t count);
void baseline_free(struct baseline *baseline);

/* "Fail", "Crash" or "Timeout"; NULL for a status that no baseline can list. */
const char *baseline_word(enum status status);
