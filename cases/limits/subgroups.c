/* Each kind of subgroup operation, and each stage, that the device says it supports. The shader
 * reports how it was divided into subgroups, so any size and arrangement is allowed. */
#include "cases/limits/reach.h"
#include "framework/lanes.h"

struct totals {
    uint32_t sum, odd_product, least, most, parity, odd_count, first, members, multiples_of_16,
        ones_mod_16;
};

static struct totals totals_of(const struct subgroup *group, uint32_t from, uint32_t to)
{
    struct totals all = {.odd_product = 1, .least = UINT32_MAX};
    for (uint32_t lane = from; lane < MIN(to, group->size); lane++) {
        if (!group->at[lane])
            continue;
        const uint32_t v = group->at[lane]->value;
        all = (struct totals){all.sum + v,
                              all.odd_product * (v | 1),
                              MIN(all.least, v),
                              MAX(all.most, v),
                              all.parity ^ v,
                              all.odd_count + v % 2,
                              all.members ? all.first : v,
                              all.members + 1,
                              all.multiples_of_16 + (v % 16 == 0),
                              all.ones_mod_16 + (v % 16 == 1)};
    }
    return all;
}

struct four {
    int64_t v[4];
};

static struct four model(VkSubgroupFeatureFlagBits kind, const struct subgroup *g,
                         const struct lane *me)
{
    const uint32_t lane = me->lane, v = me->value;
    const struct totals all = totals_of(g, 0, g->size), before = totals_of(g, 0, lane);
    switch (kind) {
    case VK_SUBGROUP_FEATURE_BASIC_BIT:
        return (struct four){{before.members == 0, g->count}};
    case VK_SUBGROUP_FEATURE_VOTE_BIT:
        return (struct four){{!all.multiples_of_16, all.ones_mod_16 > 0, all.members == 1, true}};
    case VK_SUBGROUP_FEATURE_ARITHMETIC_BIT:
        return (struct four){{all.sum, MIN(before.least, v), before.parity, all.odd_product}};
    case VK_SUBGROUP_FEATURE_BALLOT_BIT:
        return (struct four){{all.odd_count, before.odd_count, all.first, v % 2}};
    case VK_SUBGROUP_FEATURE_SHUFFLE_BIT:
        return (struct four){
            {value_at(g, (5 * lane + 3) % g->size), value_at(g, lane ^ (g->size - 1))}};
    case VK_SUBGROUP_FEATURE_SHUFFLE_RELATIVE_BIT:
        return (struct four){{value_at(g, lane - 1), value_at(g, lane + 2)}};
    case VK_SUBGROUP_FEATURE_CLUSTERED_BIT:
        return (struct four){{v, totals_of(g, lane & ~1U, (lane | 1) + 1).most,
                              g->size < 4 ? v : totals_of(g, lane & ~3U, (lane | 3) + 1).parity}};
    default:
        return (struct four){{value_at(g, lane ^ 1), value_at(g, lane ^ 2), value_at(g, lane ^ 3),
                              value_at(g, (lane & ~3U) + 2)}};
    }
}

static void operations(struct test *t)
{
    const VkSubgroupFeatureFlagBits kind = (VkSubgroupFeatureFlagBits)param(t, "kind");
    require_subgroup_operations(t, kind);
    const struct lanes lanes =
        lanes_run(t, INVOCATIONS,
                  .compute = test_format(t, "limits/subgroup.%s.comp", param_name(t, "kind")));
    for (EACH_LANE(me, lanes)) {
        const struct subgroup group =
            subgroup_of(t, lanes, me, subgroup_properties(t)->subgroupSize);
        const struct four expected = model(kind, &group, me);
        for (int i = 0; i < 4; i++)
            if (expected.v[i] != UNDEFINED)
                expect_equal(t, me->results[i], (uint64_t)expected.v[i],
                             "result %d in lane %u of subgroup %u", i, me->lane, me->subgroup);
    }
}

static const struct variant kinds[] = {
    {"basic", VK_SUBGROUP_FEATURE_BASIC_BIT},
    {"vote", VK_SUBGROUP_FEATURE_VOTE_BIT},
    {"arithmetic", VK_SUBGROUP_FEATURE_ARITHMETIC_BIT},
    {"ballot", VK_SUBGROUP_FEATURE_BALLOT_BIT},
    {"shuffle", VK_SUBGROUP_FEATURE_SHUFFLE_BIT},
    {"shuffle_relative", VK_SUBGROUP_FEATURE_SHUFFLE_RELATIVE_BIT},
    {"clustered", VK_SUBGROUP_FEATURE_CLUSTERED_BIT},
    {"quad", VK_SUBGROUP_FEATURE_QUAD_BIT},
    {0},
};

REACH("subgroupSupportedOperations", ".{kind}", operations, .needs = "VK_VERSION_1_1",
      .axes = {{"kind", kinds}});

static void in_stage(struct test *t)
{
    const VkPhysicalDeviceSubgroupProperties *offered = subgroup_properties(t);
    const VkShaderStageFlagBits stage = (VkShaderStageFlagBits)param(t, "stage");
    if (!(offered->supportedStages & stage))
        test_skip(t, "the device has no subgroup operations in this stage");
    const bool adds = offered->supportedOperations & VK_SUBGROUP_FEATURE_ARITHMETIC_BIT;
    const struct uvec4 *results =
        probe(t, stage, adds ? "limits/subgroup_stages.arithmetic" : "limits/subgroup_stages.basic",
              100, .flags = 0);
    for (uint32_t i = 0; i < 100; i++) {
        expect_equal(t, results[i].v[0], offered->subgroupSize, "SubgroupSize in invocation %u", i);
        expect_between(t, results[i].v[1], 0, offered->subgroupSize - 1,
                       "the lane of invocation %u", i);
        expect_between(t, results[i].v[2], 1, offered->subgroupSize,
                       "the number of active lanes beside invocation %u", i);
        expect_between(t, results[i].v[3], 0, i, "the least index beside invocation %u", i);
    }
}

REACH("subgroupSupportedStages", ".{stage}", in_stage, .needs = "VK_VERSION_1_1",
      .axes = {{"stage", all_stages}});
