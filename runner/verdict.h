/* What the results of a sorted run add up to. */
#pragma once

#include "runner/run.h"

enum verdict {
    VERDICT_VERIFIED,
    VERDICT_FAILED,
    VERDICT_REPORTING_ONLY,
    VERDICT_NOT_SUPPORTED,
    VERDICT_NOT_TESTED, /* advertised, yet every case was skipped or ended in our own error */
    VERDICT_COUNT,
};

struct tally {
    size_t total, by_status[STATUS_COUNT];
    size_t known_failures, unexpected;
    size_t behaviour_cases, behaviour_ran;
    double seconds;
};

/* The results under one root: a feature, or a group such as "limits". */
struct feature_results {
    char name[128];
    size_t start; /* in the run */
    const struct result *results;
    struct tally tally;
    bool misreported; /* a case under "features.NAME" failed */
    enum verdict verdict;
};

struct tally tally_run(const struct run *run);

/* "12 pass, 1 fail (1 known)" */
void tally_describe(const struct tally *tally, struct text *text);

/* Starting from {0}, steps through the run's roots; false after the last. */
bool next_feature(const struct run *run, struct feature_results *feature);

/* For a feature whose only results lie under "features.NAME"; else VERDICT_COUNT. */
enum verdict verdict_from_reporting(const struct run *run, const char *feature);

const char *verdict_name(enum verdict verdict);

/* Sentences on what is wrong with the run as a whole, such as a missing part or an unmet
 * --require. The caller releases the array. */
json_t *run_problems(const struct run *run);

bool record_is_as_expected(const struct record *record);
