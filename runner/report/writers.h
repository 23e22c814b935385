/* The report files. Each writer takes a struct record of sorted runs, and suits file_replace. */
#pragma once

#include "runner/verdict.h"

void write_results(FILE *file, const void *record);
void write_failures(FILE *file, const void *record);
void write_junit(FILE *file, const void *record);
void write_html(FILE *file, const void *record);

/* Releases the object. */
void write_json_line(FILE *file, json_t *object);

/* Why the result is unexpected or notable, its rule and how to repeat it. */
void explain_result(const struct run *run, const struct result *result, struct text *text);
