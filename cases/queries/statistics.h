/* Work whose pipeline statistics are known, and checks of counts that may run high. */
#pragma once

#include "framework/vkfeat.h"

/* In the order of VkQueryPipelineStatisticFlagBits. */
enum statistic {
    VERTICES,
    PRIMITIVES,
    VERTEX_SHADERS,
    GEOMETRY_SHADERS,
    GEOMETRY_PRIMITIVES,
    CLIPPING_IN,
    CLIPPING_OUT,
    FRAGMENT_SHADERS,
    PATCHES,
    EVALUATION_SHADERS,
    COMPUTE_SHADERS,
    STATISTIC_COUNT
};

#define ALL_STATISTICS ((1U << STATISTIC_COUNT) - 1)

/* The least that each counter must reach. */
struct counters {
    uint64_t least[STATISTIC_COUNT];
};

#define ZIGZAG_VERTICES 12

struct pass *zigzag_pass(struct test *t);

/* Draws ZIGZAG_VERTICES vertices, and leaves them bound. They go right by 6 pixels each, and up and
 * down by 24, and every pixel gets a colour of its own. */
void zigzag_draw(struct test *t, const struct pass *pass);

/* What zigzag_draw counts as a triangle list. */
extern const struct counters zigzag_triangles;

/* A pipeline with workgroups of COUNTING_GROUP invocations, each of which has an effect. */
#define COUNTING_GROUP 30
struct pipeline *counting_pipeline(struct test *t);

/* `values` holds the counters of `statistics`. A device may count more, as when it replays a scene
 * for each tile, so only a surplus where no such work was done is worth a warning. */
void expect_counters(struct test *t, const uint64_t *values,
                     VkQueryPipelineStatisticFlags statistics, struct counters expected);

/* For an occlusion query that encloses whole passes. Their clears, loads and stores may count too
 * (queries-operation-undefined), so a surplus is only a warning. */
void expect_samples_of_passes(struct test *t, uint64_t count, uint64_t drawn, const char *what);
