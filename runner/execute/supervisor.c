#include "runner/execute/supervisor.h"

#include <stdlib.h>

#include "runner/execute/attempts.h"
#include "runner/execute/schedule.h"
#include "runner/messages.h"

/* After a few hangs with no work done in between, cases are sampled from all over the selection.
 * That tells one broken feature, which must not end the run, from a driver that does nothing. */
#define STALLS_BEFORE_SAMPLING 2
#define STALLED_SAMPLES_BEFORE_STOP 4

struct slot {
    struct worker worker;
    struct attempts attempts;
    const struct test_case *test_case;
    bool is_sample;
};

struct supervisor {
    const struct supervision *plan;
    struct schedule *schedule;
    struct slot *slots;
    unsigned stalls, stalled_samples;
    bool ending;
    struct text *stopped;
};

static enum next_attempt add_attempt(const struct supervision *plan, struct attempts *attempts,
                                     struct result result)
{
    result.baseline = baseline_status(plan->baseline, result.name);
    return attempts_add(attempts, result);
}

static void begin_next_case(struct supervisor *supervisor, struct slot *slot)
{
    const struct supervision *plan = supervisor->plan;
    slot->is_sample = supervisor->stalls >= STALLS_BEFORE_SAMPLING;
    slot->test_case = slot->is_sample
                          ? schedule_sample(supervisor->schedule)
                          : schedule_next(supervisor->schedule, slot - supervisor->slots);
    slot->attempts = (struct attempts){.wanted = plan->repeat, .rerun = plan->rerun};
    if (slot->test_case)
        worker_begin(&slot->worker, &plan->setup, slot->test_case);
}

static void watch_for_stall(struct supervisor *supervisor, const struct slot *slot,
                            const struct result *result)
{
    if (result->submissions && result->status != STATUS_TIMEOUT)
        supervisor->stalls = supervisor->stalled_samples = 0;
    bool stalled = result->status == STATUS_TIMEOUT || !slot->worker.ready;
    if (!stalled || result_is_expected(result))
        return;
    supervisor->stalls++;
    if (!slot->is_sample || ++supervisor->stalled_samples < STALLED_SAMPLES_BEFORE_STOP)
        return;
    text_append(supervisor->stopped,
                "the driver %s: %u cases from all over the selection got no answer, and none "
                "between them got work done",
                slot->worker.ready ? "hangs on every case" : "no longer starts",
                supervisor->stalls);
    supervisor->ending = true;
}

static void collect(struct supervisor *supervisor, struct slot *slot)
{
    const struct supervision *plan = supervisor->plan;
    struct result result;
    if (!slot->test_case || !worker_collect(&slot->worker, &plan->setup, &result))
        return;
    enum next_attempt next = add_attempt(plan, &slot->attempts, result);
    if (next == ATTEMPT_IN_FRESH_WORKER)
        worker_kill(&slot->worker);
    if (next != ATTEMPTS_DONE) {
        worker_begin(&slot->worker, &plan->setup, slot->test_case);
        return;
    }
    result = attempts_conclude(&slot->attempts);
    watch_for_stall(supervisor, slot, &result);
    slot->test_case = NULL;
    if (!supervisor->ending) /* first, so that the worker is busy while the result is written */
        begin_next_case(supervisor, slot);
    supervisor->ending |= !plan->deliver(result, plan->context);
}

static void dismiss(struct supervisor *supervisor, struct slot *slot)
{
    struct text account = {0};
    if (slot->test_case || supervisor->ending || os_stop_signal())
        worker_kill(&slot->worker);
    else if (!worker_retire(&slot->worker, &account))
        warn("after its last case, while closing the driver, a worker %s", text_string(&account));
    result_free(&slot->attempts.kept);
    text_free(&account);
}

static void run_in_workers(struct supervisor *supervisor)
{
    const struct supervision *plan = supervisor->plan;
    const struct child **busy = must_allocate(plan->jobs * sizeof(void *));
    supervisor->slots = must_allocate(plan->jobs * sizeof *supervisor->slots);
    supervisor->slots[0].worker = plan->first_worker;
    for (unsigned i = 0; i < plan->jobs; i++)
        begin_next_case(supervisor, &supervisor->slots[i]);
    while (!supervisor->ending && !os_stop_signal()) {
        size_t count = 0;
        for (unsigned i = 0; i < plan->jobs; i++)
            if (supervisor->slots[i].test_case)
                busy[count++] = &supervisor->slots[i].worker.child;
        if (!count)
            break;
        children_wait(busy, count, plan->setup.timeout);
        for (unsigned i = 0; i < plan->jobs && !supervisor->ending; i++)
            collect(supervisor, &supervisor->slots[i]);
        plan->tick(plan->context);
    }
    for (unsigned i = 0; i < plan->jobs; i++)
        dismiss(supervisor, &supervisor->slots[i]);
    free(supervisor->slots);
    free(busy);
}

static void run_here(struct supervisor *supervisor)
{
    const struct supervision *plan = supervisor->plan;
    struct session *session = open_chosen_device(&plan->setup, supervisor->stopped);
    const struct test_case *test_case;
    bool lost = false;
    if (!session)
        return;
    while (!lost && !os_stop_signal() && (test_case = schedule_next(supervisor->schedule, 0))) {
        struct attempts attempts = {.wanted = plan->repeat};
        enum next_attempt next;
        do
            next = add_attempt(plan, &attempts, run_in_process(session, test_case, &lost));
        while (next != ATTEMPTS_DONE && !lost);
        if (!plan->deliver(attempts_conclude(&attempts), plan->context))
            break;
        plan->tick(plan->context);
    }
    if (lost)
        text_append(supervisor->stopped, "the device was lost, and --no-isolate cannot recover");
    session_close(session);
}

void supervise(const struct supervision *supervision, const struct test_case *const *cases,
               size_t count, struct text *stopped)
{
    struct supervisor supervisor = {.plan = supervision,
                                    .schedule = schedule_create(cases, count, supervision->jobs),
                                    .stopped = stopped};
    if (supervision->isolate)
        run_in_workers(&supervisor);
    else
        run_here(&supervisor);
    if (os_stop_signal() && !stopped->length)
        text_append(stopped, "it was interrupted by %s", os_stop_signal());
    schedule_free(supervisor.schedule);
}
