/* Drivers that accept work and do none of it. Each has a twin, NAME.alarm, that aborts where it
 * would lose work; that is how the check learns which cases are affected. */
#include "tests/layer/fault.h"

#define DRAWS_AND_DISPATCHES "CmdDraw* CmdDispatch* CmdTraceRays* CmdExecuteGeneratedCommands*"

static void lose_work(void)
{
    if (current_fault()->value)
        layer_abort("the case has work that this fault drops");
}

/* Semaphores and fences are still signalled, so that nothing waits for ever. */
HOOK(QueueSubmit, submit_nothing)
{
    for (EDIT_EACH(submit, pSubmits, submitCount)) {
        if (submit->commandBufferCount)
            lose_work();
        submit->commandBufferCount = 0;
    }
    return PASS_ON(QueueSubmit);
}

HOOK(QueueSubmit2, submit_nothing2)
{
    for (EDIT_EACH(submit, pSubmits, submitCount)) {
        if (submit->commandBufferInfoCount)
            lose_work();
        submit->commandBufferInfoCount = 0;
    }
    return PASS_ON(QueueSubmit2);
}

TWEAK(GetQueryPoolResults, never_wait, flags &= ~VK_QUERY_RESULT_WAIT_BIT);

FAULT("idle.no_submissions", FAULT_IDLE,
      .hooks = {.QueueSubmit = submit_nothing,
                .QueueSubmit2 = submit_nothing2,
                .GetQueryPoolResults = never_wait});
FAULT("idle.no_submissions.alarm", FAULT_MANUAL, .value = true,
      .hooks = {.QueueSubmit = submit_nothing, .QueueSubmit2 = submit_nothing2});

FAULT("idle.no_draws", FAULT_IDLE, .drops = DRAWS_AND_DISPATCHES);
FAULT("idle.no_draws.alarm", FAULT_MANUAL, .value = true, .drops = DRAWS_AND_DISPATCHES,
      .on_drop = lose_work);
