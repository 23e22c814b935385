/* Turns the runs of one case into its one result. */
#pragma once

#include "runner/result.h"

/* Starts as {.wanted = ..., .rerun = ...}. */
struct attempts {
    unsigned wanted;
    bool rerun; /* an unexpected result gets one more run */
    unsigned count, unexpected, by_status[STATUS_COUNT];
    struct result kept; /* the first unexpected one, else the first */
    double seconds;
};

enum next_attempt { ATTEMPTS_DONE, ATTEMPT_AGAIN, ATTEMPT_IN_FRESH_WORKER };

/* Takes over the result. */
enum next_attempt attempts_add(struct attempts *attempts, struct result result);
struct result attempts_conclude(struct attempts *attempts);
