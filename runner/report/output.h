/* The output folder. Every function refuses, naming the file, if it cannot write. */
#pragma once

#include "runner/run.h"

/* Creates and locks the folder, and checks that `junit` (which may be NULL) can be written. */
void output_claim(const char *directory, const char *junit);

/* Removes an earlier run's reports, and its images unless they are kept for --resume. Refuses if
 * a file in the way is not vkfeat's. */
void output_clear(const char *directory, const char *junit, bool keep_images);

/* Writes results.jsonl as it stands and opens it for appending. */
FILE *output_open_journal(const struct record *record);

/* Sorts the runs and writes all reports. */
void output_write_reports(struct record *record, const char *junit);
