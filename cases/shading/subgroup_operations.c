/* Subgroup operations that later versions added, for any size and arrangement of subgroups. */
#include "cases/limits/lanes.h"
#include "expected/dot_product.h"

#define PARTLY_FULL 101 /* invocations; leaves some lanes inactive */

enum operation {
    ADD,
    EXCLUSIVE_ADD,
    INCLUSIVE_MIN,
    MAXIMUM,
    BROADCAST_FIRST,
    SHUFFLE,
    SHUFFLE_XOR,
    OPERATIONS
};
static const char *const operation_names[] = {"add",        "exclusive add",   "inclusive minimum",
                                              "maximum",    "broadcast first", "shuffle",
                                              "shuffle xor"};

/* As MAKE in the shader. `bits` is 0 for half floats, whose sums stay exact. */
static int64_t operand(int bits, uint32_t value, size_t component)
{
    const uint32_t v = component ? value * 77 >> 3 : value;
    if (bits == 64)
        return (int64_t)((uint64_t)(v & 0xf0000003U) << 32 | ~v);
    return bits ? extend_bits(v, bits, true) : (int64_t)(v % 16) - 8;
}

/* False if the result comes from an inactive lane. */
static bool model(enum operation operation, int bits, const struct subgroup *group, uint32_t me,
                  size_t component, int64_t *result)
{
    const uint32_t source =
        operation == SHUFFLE ? (5 * me + 3) % group->size : me ^ (group->size - 1);
    const uint32_t end = operation == EXCLUSIVE_ADD   ? me
                         : operation == INCLUSIVE_MIN ? me + 1
                                                      : group->size;
    uint64_t sum = 0;
    int64_t least = INT64_MAX, most = INT64_MIN;
    for (uint32_t lane = 0; lane < end; lane++) {
        if (!group->at[lane])
            continue;
        *result = operand(bits, group->at[lane]->value, component);
        if (operation == BROADCAST_FIRST || (operation >= SHUFFLE && lane == source))
            return true;
        sum += (uint64_t)*result;
        least = MIN(least, *result);
        most = MAX(most, *result);
    }
    *result = operation == INCLUSIVE_MIN ? least
              : operation == MAXIMUM     ? most
              : bits % 64                ? extend_bits(sum, bits, true)
                                         : (int64_t)sum;
    return operation < SHUFFLE;
}

static void extended_types(struct test *t)
{
    require_subgroup_operations(t, VK_SUBGROUP_FEATURE_ARITHMETIC_BIT);
    require_subgroup_operations(t, VK_SUBGROUP_FEATURE_BALLOT_BIT);
    require_subgroup_operations(t, VK_SUBGROUP_FEATURE_SHUFFLE_BIT);
    for (enum operation operation = ADD; operation < OPERATIONS; operation++) {
        const struct lanes lanes = lanes_run(
            t, PARTLY_FULL,
            .compute = test_format(t, "shading/subgroup_types.%s.comp", param_name(t, "type")),
            .constants = WORDS(PARTLY_FULL, 1), .push = WORDS(operation));
        for (EACH_LANE(me, lanes)) {
            const struct subgroup group =
                subgroup_of(t, lanes, me, subgroup_properties(t)->subgroupSize);
            int64_t expected;
            for (size_t i = 0; i < 2; i++)
                if (model(operation, (int)param(t, "type"), &group, me->lane, i, &expected))
                    expect_equal(t, (uint64_t)me->results[2 * i + 1] << 32 | me->results[2 * i],
                                 (uint64_t)expected,
                                 "component %zu of %s in lane %u of subgroup %u", i,
                                 operation_names[operation], me->lane, me->subgroup);
        }
    }
}

static const struct variant types[] = {{"int8", 8, "shaderInt8"},
                                       {"int16", 16, "shaderInt16"},
                                       {"int64", 64, "shaderInt64"},
                                       {"float16", 0, "shaderFloat16"},
                                       {0}};

CASE("shaderSubgroupExtendedTypes.{type}", extended_types,
     .rule = "features-shaderSubgroupExtendedTypes", .axes = {{"type", types}});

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
