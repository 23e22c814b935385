#include "tests/layer/core/stages.h"

#define MAX_STAGES 256

struct stage {
    const struct fault *fault;
    PFN_vkVoidFunction hooks[SLOT_COUNT];
};

static struct stage stages[MAX_STAGES];
static size_t stage_count;
static _Thread_local size_t depth; /* stages that this thread's call has passed or is in */
static _Thread_local const void *first_argument;

static void dropped(void)
{
    if (current_fault()->on_drop)
        current_fault()->on_drop();
}

PFN_vkVoidFunction command_in_slot(const struct commands *commands, size_t slot)
{
    PFN_vkVoidFunction function;
    memcpy(&function, (const char *)commands + slot * sizeof function, sizeof function);
    return function;
}

void stage_add(const struct fault *fault, const struct commands *hooks, const char *drops)
{
    if (stage_count == MAX_STAGES)
        layer_abort("too many faults are selected");
    struct stage *stage = &stages[stage_count++];
    stage->fault = fault;
    memcpy(stage->hooks, hooks, sizeof *hooks);
    for (uint32_t i = 0; drops && i < command_spelling_count; i++)
        if (listed(drops, command_spellings[i].name + strlen("vk")))
            stage->hooks[command_spellings[i].offset / sizeof(PFN_vkVoidFunction)] = dropped;
}

static size_t first_stage_with(size_t slot, size_t index)
{
    while (index < stage_count && !stages[index].hooks[slot])
        index++;
    return index;
}

bool slot_is_hooked(size_t slot)
{
    return first_stage_with(slot, 0) < stage_count;
}

struct call call_begin(size_t slot, const void *dispatchable)
{
    struct call call = {.caller_depth = depth, .caller_dispatchable = first_argument};
    first_argument = dispatchable;
    size_t index = first_stage_with(slot, depth);
    if (index == stage_count) {
        call.function = driver_command(slot, dispatchable);
    } else {
        depth = index + 1;
        call.function = stages[index].hooks[slot];
    }
    if (call.function == dropped) {
        dropped();
        call.function = NULL;
    }
    return call;
}

void call_end(struct call call)
{
    depth = call.caller_depth;
    first_argument = call.caller_dispatchable;
    if (!depth)
        scratch_release();
}

const struct fault *current_fault(void)
{
    return stages[depth - 1].fault;
}

const void *current_dispatchable(void)
{
    return first_argument;
}
