/* Required, varying and full subgroups. */
#include "framework/lanes.h"

enum sizing { DEFAULT_SIZE, VARYING_SIZE, REQUIRED_SIZE };

static const VkPhysicalDeviceSubgroupSizeControlProperties *size_limits(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_SIZE_CONTROL_PROPERTIES);
}

static void expect_members(struct test *t, const struct subgroup *group, const struct lane *me,
                           bool full, bool ballots)
{
    uint32_t members = 0, first = 0;
    for (uint32_t lane = group->size; lane-- > 0;)
        if (group->at[lane]) {
            members++;
            first = lane;
        }
    if (full)
        expect_equal(t, members, group->size, "the invocations in subgroup %u", me->subgroup);
    const uint32_t expected[] = {me->lane == first, group->count, members, value_at(group, first)};
    expect_words(
        t, me->results, expected, ballots ? 4 : 2,
        "the election, NumSubgroups, ballot count and first value in lane %u of subgroup %u",
        me->lane, me->subgroup);
}

/* `size` is the largest that the subgroups may have. */
static void run_with_size(struct test *t, enum sizing sizing, uint32_t size, bool full)
{
    const uint32_t most =
        sizing == REQUIRED_SIZE
            ? MIN(INVOCATIONS, (uint64_t)size * size_limits(t)->maxComputeWorkgroupSubgroups)
            : INVOCATIONS;
    if (size == 0 || size > most)
        test_fail(t, "subgroups of %u do not fit a workgroup of %u", size, most);
    const uint32_t width = full ? size : MIN(most, 7), height = most / width;
    const bool ballots =
        subgroup_properties(t)->supportedOperations & VK_SUBGROUP_FEATURE_BALLOT_BIT;
    const VkPipelineShaderStageRequiredSubgroupSizeCreateInfo required = {
        VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_REQUIRED_SUBGROUP_SIZE_CREATE_INFO, NULL, size};
    test_doing(t, "a workgroup of %u by %u, for subgroups of up to %u", width, height, size);
    const struct lanes lanes = lanes_run(
        t, width * height,
        .compute =
            ballots ? "shading/subgroup_size.ballot.comp" : "shading/subgroup_size.basic.comp",
        .constants = WORDS(width, height), .stage_next = sizing == REQUIRED_SIZE ? &required : NULL,
        .stage_flags = (full ? VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT : 0) |
                       (sizing == VARYING_SIZE
                            ? VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT
                            : 0));
    for (EACH_LANE(me, lanes)) {
        if (sizing == VARYING_SIZE) {
            expect_between(t, me->size, size_limits(t)->minSubgroupSize, size, "SubgroupSize");
            expect(t, !(me->size & (me->size - 1)), "SubgroupSize %u is no power of two", me->size);
        }
        const struct subgroup group =
            subgroup_of(t, lanes, me, sizing == VARYING_SIZE ? me->size : size);
        expect_members(t, &group, me, full, ballots);
    }
}

static void run_sizes(struct test *t, bool full)
{
    const VkPhysicalDeviceSubgroupSizeControlProperties *limits = size_limits(t);
    const enum sizing sizing = (enum sizing)param(t, "size");
    if (sizing != REQUIRED_SIZE) {
        run_with_size(t, sizing,
                      sizing == VARYING_SIZE ? limits->maxSubgroupSize
                                             : subgroup_properties(t)->subgroupSize,
                      full);
        return;
    }
    if (!(limits->requiredSubgroupSizeStages & VK_SHADER_STAGE_COMPUTE_BIT))
        test_skip(t, "compute shaders cannot require a subgroup size");
    for (uint32_t size = limits->minSubgroupSize; size <= limits->maxSubgroupSize; size *= 2)
        run_with_size(t, sizing, size, full);
}

static void controlled(struct test *t)
{
    run_sizes(t, false);
}

static void filled(struct test *t)
{
    run_sizes(t, true);
}

/* Without the default, which is first, these are the sizes that need control. */
static const struct variant sizes[] = {{"default_size", DEFAULT_SIZE},
                                       {"varying_size", VARYING_SIZE, "subgroupSizeControl"},
                                       {"required_size", REQUIRED_SIZE, "subgroupSizeControl"},
                                       {0}};

CASE("subgroupSizeControl.{size}", controlled, .rule = "interfaces-builtin-variables-sgs",
     .axes = {{"size", sizes + 1}});
CASE("computeFullSubgroups.{size}", filled, .rule = "VkPipelineShaderStageCreateFlagBits",
     .axes = {{"size", sizes}});
