/* One workgroup whose invocations report how they were divided into subgroups. */
#pragma once

#include "framework/vkfeat.h"

#define INVOCATIONS 128

struct lane {
    uint32_t value, subgroup, lane, size, results[4];
};

/* The members of one subgroup, by lane; NULL where a lane is inactive. */
struct subgroup {
    const struct lane *at[INVOCATIONS];
    uint32_t size, count; /* `count` is that of all subgroups */
};

#define UNDEFINED (-1)

struct lanes {
    const struct lane *all;
    uint32_t count;
};
#define EACH_LANE(me, lanes)                                                                       \
    const struct lane *me = (lanes).all;                                                           \
    (me) < (lanes).all + (lanes).count;                                                            \
    (me)++

/* Takes the members of pipeline_desc. Binding 0 holds `count` lanes, each with its own value. */
#define lanes_run(t, count, ...) lanes_run_described(t, count, PIPELINE_DESC(__VA_ARGS__))
struct lanes lanes_run_described(struct test *t, uint32_t count, struct pipeline_desc *desc);

/* Fails the case unless `me` has a lane to itself in a subgroup of this size. */
struct subgroup subgroup_of(struct test *t, struct lanes lanes, const struct lane *me,
                            uint32_t size);

/* UNDEFINED for an inactive lane. */
int64_t value_at(const struct subgroup *group, uint32_t lane);

const VkPhysicalDeviceSubgroupProperties *subgroup_properties(struct test *t);

/* Skips the case unless the device has them. */
void require_subgroup_operations(struct test *t, VkSubgroupFeatureFlagBits kind);
