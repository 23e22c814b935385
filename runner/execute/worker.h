/* A process that loads the driver, and the supervisor's end of the line to it. */
#pragma once

#include "runner/os/process.h"
#include "runner/result.h"

struct worker_setup {
    struct session_options session;
    struct device_identity device;
    double timeout;
};

/* Starts as {0}. */
struct worker {
    struct child child;
    const struct test_case *test_case; /* NULL while idle */
    bool ready;                        /* it has its instance */
    double started, deadline;
    struct text received, output;
};

/* Starts a process if there is none. */
void worker_begin(struct worker *worker, const struct worker_setup *setup,
                  const struct test_case *test_case);

/* Never blocks. True once the case has a result, which a crash or a timeout is too; the process
 * is then gone if it is unfit for another case. */
bool worker_collect(struct worker *worker, const struct worker_setup *setup, struct result *result);

/* Lets an idle process close the driver. False, with an account, if it does not end cleanly. */
bool worker_retire(struct worker *worker, struct text *account);
void worker_kill(struct worker *worker);

/* A worker's side of the line, once it is ready. Closes the session at the end. */
void serve_cases(int channel, struct session *session);

/* The same work inside this process. NULL or *device_lost as in session.h. */
struct session *open_chosen_device(const struct worker_setup *setup, struct text *error);
struct result run_in_process(struct session *session, const struct test_case *test_case,
                             bool *device_lost);

/* Loading a driver may take longer than a tight limit for cases. */
double start_timeout(double case_timeout);

/* Keeps the end of what a child has printed; adds that to an account of what went wrong. */
void keep_output(const struct child *child, struct text *output);
void append_output(struct text *account, const struct text *output);
