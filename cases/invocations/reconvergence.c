/* Maximal reconvergence: invocations that reach a place by the same way execute it together. */
#include "cases/invocations/quads.h"

enum {
    WORKGROUP = 64,
    WORKGROUPS = 8,
    COUNT = WORKGROUP * WORKGROUPS,
    MAX_EVENTS = 128,
    POINTS = 21
};

/* As in shaders/invocations/tangles.comp. */
struct invocation {
    uint32_t choices, subgroup, lane, count;
    struct event {
        uint32_t place, ballot[4];
    } events[MAX_EVENTS];
};

static bool visited(const struct invocation *invocation, uint32_t place)
{
    for (uint32_t i = 0; i < invocation->count; i++)
        if (invocation->events[i].place == place)
            return true;
    return false;
}

static void expect_tangle(struct test *t, const struct invocation *workgroup, uint32_t index,
                          const struct event *event)
{
    uint32_t together[4] = {0};
    for (const struct invocation *other = workgroup; other < workgroup + WORKGROUP; other++)
        if (other->subgroup == workgroup[index].subgroup && visited(other, event->place))
            together[other->lane / 32] |= 1U << other->lane % 32;
    expect_words(t, event->ballot, together, 4,
                 "the ballot of invocation %u at point %u, reached by the path 0x%x", index,
                 event->place >> 16, event->place & 0xffff);
}

static void tangles(struct test *t)
{
    require_lane_operations(t, VK_SHADER_STAGE_COMPUTE_BIT, VK_SUBGROUP_FEATURE_BALLOT_BIT);
    struct invocation *inputs = NEW(t, struct invocation, COUNT);
    /* Workgroups go from scattered choices to runs of equal ones; in the last, all agree. */
    for (uint32_t i = 0; i < COUNT; i++)
        inputs[i].choices =
            scramble(i / WORKGROUP << 8 | i % WORKGROUP >> (MAX(i / WORKGROUP, 1) - 1));
    const struct descriptor memory = input_data(t, inputs, COUNT * sizeof *inputs);
    dispatch(t,
             pipeline_create(t, .compute = "invocations/tangles.comp",
                             .bindings = bindings_create(t, memory)),
             WORKGROUPS, 1, 1);
    const struct invocation *results = buffer_read(t, memory.buffer);
    for (uint32_t i = 0; i < COUNT; i++)
        if (results[i].count == 0 || results[i].count > MAX_EVENTS || results[i].lane >= 128)
            test_fail(t, "invocation %u logged %u events as lane %u", i, results[i].count,
                      results[i].lane);

    uint32_t points = 0;
    for (uint32_t i = 0; i < COUNT; i++) {
        test_doing(t, "workgroup %u", i / WORKGROUP);
        for (const struct event *event = results[i].events;
             event < results[i].events + results[i].count; event++) {
            expect_tangle(t, results + i - i % WORKGROUP, i % WORKGROUP, event);
            points |= 1U << (event->place >> 16) % 32;
        }
    }
    expect_equal(t, points, (1U << POINTS) - 1, "the points of the program that were reached");
}

CASE("shaderMaximalReconvergence.tangles", tangles, .rule = "features-shaderMaximalReconvergence");
