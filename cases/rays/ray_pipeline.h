/* Ray tracing pipelines and their shader binding tables. */
#pragma once

#include "cases/rays/structures.h"

/* Shader names. Each shader's specialization constant 0 is `constant`. */
struct ray_group {
    const char *general, *closest_hit, *any_hit, *intersection;
    uint32_t constant;
};

struct ray_pipeline_desc {
    const struct ray_group *groups;
    uint32_t group_count, recursion;
    struct bindings *bindings, *structures; /* sets 0 and 2 */
    VkPipelineCreateFlags flags;
    bool dynamic_stack;
    const VkPipeline *libraries; /* their groups follow this pipeline's own */
    uint32_t library_count;
};

/* Equal descriptions share a VkPipeline, unless they involve libraries. */
struct pipeline *ray_pipeline_create(struct test *t, const struct ray_pipeline_desc *desc);

const VkPhysicalDeviceRayTracingPipelinePropertiesKHR *ray_properties(struct test *t);

/* Each is shaderGroupHandleSize bytes. */
const uint8_t *group_handles(struct test *t, VkPipeline pipeline, uint32_t first, uint32_t count);

/* Record i holds the handle of groups[i], or zeros for NO_GROUP, and then the number `first` + i.
 * Its stride is `padding` times the handle alignment more than that needs. */
#define NO_GROUP UINT32_MAX
VkStridedDeviceAddressRegionKHR binding_table(struct test *t, const uint8_t *handles,
                                              const uint32_t *groups, uint32_t count,
                                              uint32_t first, uint32_t padding);

struct binding_tables {
    VkStridedDeviceAddressRegionKHR generation, miss, hit, callable;
};

/* Binds the pipeline and traces, between barriers. */
void trace_rays(struct test *t, const struct pipeline *pipeline,
                const struct binding_tables *tables, VkExtent3D size);

#define PIPELINE_NEEDS STRUCTURE_NEEDS " rayTracingPipeline"
