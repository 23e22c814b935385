#include "framework/lanes.h"

int64_t value_at(const struct subgroup *group, uint32_t lane)
{
    return lane < group->size && group->at[lane] ? (int64_t)group->at[lane]->value : UNDEFINED;
}

const VkPhysicalDeviceSubgroupProperties *subgroup_properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES);
}

void require_subgroup_operations(struct test *t, VkSubgroupFeatureFlagBits kind)
{
    if (!(subgroup_properties(t)->supportedOperations & kind))
        test_skip(t, "the device lacks %s", enum_name("VkSubgroupFeatureFlagBits", kind));
}

struct lanes lanes_run_described(struct test *t, uint32_t count, struct pipeline_desc *desc)
{
    struct lane *lanes = NEW(t, struct lane, count);
    for (uint32_t i = 0; i < count; i++)
        lanes[i].value = scramble(i);
    const struct descriptor data = input_data(t, lanes, count * sizeof *lanes);
    desc->bindings = bindings_create(t, data);
    dispatch(t, pipeline_create_described(t, desc), 1, 1, 1);
    return (struct lanes){buffer_read(t, data.buffer), count};
}

struct subgroup subgroup_of(struct test *t, struct lanes lanes, const struct lane *me,
                            uint32_t size)
{
    struct subgroup group = {.size = size};
    if (me->size != size || me->lane >= size || size > INVOCATIONS)
        test_fail(t, "an invocation is lane %u of %u, but the subgroup size is %u", me->lane,
                  me->size, size);
    for (EACH_LANE(other, lanes)) {
        group.count = MAX(group.count, other->subgroup + 1);
        if (other->subgroup == me->subgroup && other->lane < size)
            group.at[other->lane] = other;
    }
    expect(t, group.at[me->lane] == me, "two invocations are lane %u of subgroup %u", me->lane,
           me->subgroup);
    return group;
}
