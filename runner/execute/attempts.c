#include "runner/execute/attempts.h"

enum next_attempt attempts_add(struct attempts *attempts, struct result result)
{
    bool first_unexpected = !result_is_expected(&result) && attempts->unexpected++ == 0;
    attempts->by_status[result.status]++;
    attempts->seconds += result.seconds;
    if (attempts->count++ == 0 || first_unexpected) {
        result_free(&attempts->kept);
        attempts->kept = result;
    } else {
        result_free(&result);
    }
    bool more_wanted = attempts->count < attempts->wanted;
    if (first_unexpected && attempts->rerun && (more_wanted || attempts->count == 1))
        return ATTEMPT_IN_FRESH_WORKER;
    return more_wanted ? ATTEMPT_AGAIN : ATTEMPTS_DONE;
}

/* A flake counts as a pass, so two different failures make none. Nor does a wrong answer and a
 * skip, which is what a driver that has run out of memory gives. */
static bool is_flake(const struct attempts *attempts)
{
    unsigned expected = attempts->count - attempts->unexpected;
    if (attempts->kept.status == STATUS_FAIL)
        expected -= attempts->by_status[STATUS_SKIP];
    return attempts->unexpected && expected;
}

struct result attempts_conclude(struct attempts *attempts)
{
    struct result result = attempts->kept;
    result.seconds = attempts->seconds;
    if (attempts->by_status[result.status] != attempts->count) {
        struct text tally = {0};
        for (int status = 0; status < STATUS_COUNT; status++)
            if (attempts->by_status[status])
                text_append(&tally, "%s%u %s", tally.length ? ", " : "",
                            attempts->by_status[status], status_name((enum status)status));
        result_prefix(&result, "The result changed between %u runs: %s.", attempts->count,
                      tally.data);
        text_free(&tally);
    }
    if (is_flake(attempts))
        result.status = STATUS_FLAKE;
    attempts->kept = (struct result){0};
    return result;
}
