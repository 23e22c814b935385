/* Runs cases in workers, and outlives whatever the driver does to them. */
#pragma once

#include "runner/execute/worker.h"
#include "runner/input/baseline.h"

struct supervision {
    struct worker_setup setup;
    struct worker first_worker; /* may already have a process */
    const struct baseline *baseline;
    unsigned jobs, repeat;
    bool isolate, rerun;
    /* Takes over a result. False ends the run. */
    bool (*deliver)(struct result result, void *context);
    void (*tick)(void *context); /* several times a second */
    void *context;
};

/* `cases` is sorted by name. If a signal or the driver ends the run early, `stopped` says why. */
void supervise(const struct supervision *supervision, const struct test_case *const *cases,
               size_t count, struct text *stopped);
