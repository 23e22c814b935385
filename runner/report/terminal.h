/* What standard output shows during and after a run. */
#pragma once

#include "runner/verdict.h"

struct progress {
    size_t total, done, unexpected;
    bool verbose, bar_drawn;
    unsigned width; /* 0 in a log */
    double started, shown;
};

struct progress progress_start(size_t total, bool verbose);
void progress_add(struct progress *progress, const struct result *result);
void progress_show(struct progress *progress);
void progress_clear(struct progress *progress);

/* The verdict for each feature, the unexpected results and the totals. */
void print_summary(const struct record *record, bool verbose);
