/* Moves between lanes that later versions added, for any size and arrangement of subgroups. */
#include "framework/lanes.h"

/* Within each cluster of lanes, values come from `argument` lanes further on, or from the lane that
 * `argument` and the subgroup's number name. */
static void expect_moves(struct test *t, const char *shader, uint32_t cluster, bool rotates)
{
    const uint32_t size = subgroup_properties(t)->subgroupSize;
    const uint32_t arguments[] = {0, 1, 2, 3, size / 2 + 1, size - 1, size, size + 1};
    for (size_t i = 0; i < LENGTH(arguments); i++) {
        test_doing(t, "argument %u, in groups of %u lanes", arguments[i], cluster);
        const struct lanes lanes =
            lanes_run(t, INVOCATIONS, .compute = shader,
                      .constants = WORDS(INVOCATIONS, 1, cluster), .push = WORDS(arguments[i]));
        for (EACH_LANE(me, lanes)) {
            const struct subgroup group = subgroup_of(t, lanes, me, size);
            const uint32_t within =
                (arguments[i] + (rotates ? me->lane : me->subgroup)) & (cluster - 1);
            const int64_t v = value_at(&group, (me->lane & ~(cluster - 1)) + within);
            if (v != UNDEFINED)
                expect_words(t, me->results, (const uint32_t[]){v, v & 0xffff, v >> 16, v % 2}, 4,
                             "the word, two floats and Boolean in lane %u of subgroup %u", me->lane,
                             me->subgroup);
        }
    }
}

static void broadcasts(struct test *t)
{
    require_subgroup_operations(t, (VkSubgroupFeatureFlagBits)param(t, "kind"));
    expect_moves(
        t, test_format(t, "shading/subgroup_broadcast.%s.comp", param_name(t, "kind")),
        param(t, "kind") == VK_SUBGROUP_FEATURE_QUAD_BIT ? 4 : subgroup_properties(t)->subgroupSize,
        false);
}

static const struct variant kinds[] = {
    {"broadcast", VK_SUBGROUP_FEATURE_BALLOT_BIT}, {"quad", VK_SUBGROUP_FEATURE_QUAD_BIT}, {0}};

CASE("subgroupBroadcastDynamicId.{kind}", broadcasts, .rule = "features-subgroupBroadcastDynamicId",
     .axes = {{"kind", kinds}});

static void rotates(struct test *t)
{
    expect_moves(t, "shading/subgroup_rotate.rotate.comp", subgroup_properties(t)->subgroupSize,
                 true);
}

CASE("shaderSubgroupRotate.deltas", rotates, .rule = "features-shaderSubgroupRotate");

static void rotates_clusters(struct test *t)
{
    for (uint32_t cluster = 1; cluster <= subgroup_properties(t)->subgroupSize; cluster *= 2)
        expect_moves(t, "shading/subgroup_rotate.clustered.comp", cluster, true);
}

CASE("shaderSubgroupRotateClustered.every_size", rotates_clusters,
     .rule = "features-shaderSubgroupRotateClustered", .needs = "shaderSubgroupRotate");

/* Outside compute shaders any lanes may be active, so each invocation says whether its source was.
 */
static void moves_in_graphics(struct test *t)
{
    const VkShaderStageFlagBits stage = param(t, "stage");
    if (!(subgroup_properties(t)->supportedStages & stage))
        test_skip(t, "the device has no subgroup operations in this stage");
    require_subgroup_operations(t, VK_SUBGROUP_FEATURE_BALLOT_BIT);
    uint32_t judged = 0;
    for (uint32_t argument = 0; argument < 4; argument++) {
        const struct uvec4 *seen =
            probe(t, stage, test_format(t, "shading/%s", (const char *)param_data(t, "move")),
                  INVOCATIONS, .push = WORDS(argument));
        for (const struct uvec4 *me = seen; me < seen + INVOCATIONS; me++) {
            const uint32_t lane = me->v[0], source = me->v[1], source_is_active = me->v[2];
            expect_one_of(t, source_is_active, ONE_OF(false, true), "whether a lane is active");
            judged += source_is_active;
            if (source_is_active)
                expect_equal(t, me->v[3], 1000 + 7 * source, "what lane %u got from lane %u", lane,
                             source);
        }
    }
    expect(t, judged > 0, "no invocation had an active source, not even itself");
}

static const struct variant moves[] = {
    {"shaderSubgroupRotate", .data = "stage_moves.rotate"},
    {"shaderSubgroupRotateClustered", 0, "shaderSubgroupRotate", "stage_moves.clustered"},
    {"subgroupBroadcastDynamicId", .data = "stage_broadcast"},
    {"shaderSubgroupExtendedTypes", 0, "shaderInt16", "stage_moves.int16"},
    {0},
};

CASE("{move}.in_stage.{stage}", moves_in_graphics, .rule = "shaders-group-operations",
     .axes = {{"move", moves}, {"stage", main_stages + 1}});
