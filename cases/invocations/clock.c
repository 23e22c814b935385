/* Shader clocks. Their rate is free and a reading may wrap, so only the direction is judged. */
#include "framework/vkfeat.h"

enum { COUNT = 32, RUNS = 15, ROUNDS = 1000 };

static uint64_t reading(struct uvec4 result, size_t which)
{
    return (uint64_t)result.v[2 * which + 1] << 32 | result.v[2 * which];
}

static bool is_before(uint64_t a, uint64_t b)
{
    return (int64_t)(b - a) > 0;
}

static void check_clock(struct test *t, VkShaderStageFlagBits stage, const char *shader)
{
    const bool device = strstr(t->test_case->root, "Device");
    uint32_t forward = 0, backward = 0, overlapping = 0;
    uint64_t start = 0, latest = 0;
    for (uint32_t run = 0; run < RUNS; run++) {
        const struct uvec4 *results = probe(
            t, stage, test_format(t, "invocations/%s.%s", shader, device ? "device" : "subgroup"),
            COUNT, .push = WORDS(ROUNDS));
        const uint64_t previous_end = run ? latest : reading(results[0], 0);
        bool went_forward = false, went_back = false, overlaps = false;
        latest = reading(results[0], 1);
        start = run ? start : previous_end;
        for (uint32_t i = 0; i < COUNT; i++) {
            const uint64_t first = reading(results[i], 0), second = reading(results[i], 1);
            went_forward |= is_before(first, second);
            went_back |= is_before(second, first);
            overlaps |= run && is_before(first, previous_end);
            latest = is_before(latest, second) ? second : latest;
        }
        forward += went_forward;
        backward += went_back;
        overlapping += overlaps;
    }
    /* A clock with few bits wraps now and then, but not in most of these short runs. */
    expect(t, backward <= RUNS / 2, "the clock ran backwards within an invocation in %u of %d runs",
           backward, RUNS);
    /* Two readings may fall into one tick, or be moved together. */
    if (expect(t, forward > 0 || latest != start, "the clock never advanced") && !forward &&
        !device)
        test_warn(t, "the clock never advanced within an invocation");
    if (device)
        expect(t, overlapping <= RUNS / 4,
               "%u of %d submissions read a time before the end of the previous one", overlapping,
               RUNS);
}

static void advances(struct test *t)
{
    check_clock(t, param(t, "stage"), "clock");
}

/* The first reading is a vector and the second an integer, so their words must be in one order. */
static void both_forms_agree(struct test *t)
{
    check_clock(t, VK_SHADER_STAGE_COMPUTE_BIT, "wide_clock");
}

CASE("shaderSubgroupClock.advances.{stage}", advances, .rule = "shaders-scope-subgroup",
     .needs = "VK_VERSION_1_1", .axes = {{"stage", main_stages}});
CASE("shaderDeviceClock.advances.{stage}", advances, .rule = "shaders-scope-queue-family",
     .needs = "VK_VERSION_1_1", .axes = {{"stage", main_stages}});
CASE("shaderSubgroupClock.as_integer", both_forms_agree, .rule = "features-shaderSubgroupClock",
     .needs = "VK_VERSION_1_1 shaderInt64");
CASE("shaderDeviceClock.as_integer", both_forms_agree, .rule = "features-shaderDeviceClock",
     .needs = "VK_VERSION_1_1 shaderInt64");
