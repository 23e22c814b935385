/* Ray traversal: which primitives of a two-level scene a ray meets, after all culling. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <vulkan/vulkan.h>

/* The `Ray Flags` of SPIR-V. */
enum ray_flag {
    RAY_OPAQUE = 1,
    RAY_NO_OPAQUE = 2,
    RAY_FIRST_HIT = 4,
    RAY_SKIP_CLOSEST_HIT = 8,
    RAY_CULL_BACK = 16,
    RAY_CULL_FRONT = 32,
    RAY_CULL_OPAQUE = 64,
    RAY_CULL_NO_OPAQUE = 128,
    RAY_SKIP_TRIANGLES = 256,
    RAY_SKIP_BOXES = 512,
};

struct ray {
    float origin[3], t_min, direction[3], t_max;
    uint32_t flags, mask;
};

/* A triangle, or a box between the first two points. A box stands for the rectangle halfway along
 * its z axis, which is what the shaders report in it. A NaN as any x makes either inactive. */
struct ray_primitive {
    float points[3][3];
};

struct ray_geometry {
    bool opaque;
    uint32_t count;
    struct ray_primitive *primitives;
    const VkTransformMatrixKHR *transform; /* of triangles; may be NULL */
};

struct ray_mesh {
    bool boxes;
    uint32_t count;
    struct ray_geometry *geometries;
};

struct ray_instance {
    const struct ray_mesh *mesh; /* NULL: inactive */
    VkTransformMatrixKHR transform;
    uint32_t custom_index, mask, record_offset;
    VkGeometryInstanceFlagsKHR flags;
};

struct ray_hit {
    uint32_t instance, geometry, primitive;
    bool box, opaque, front;
    double t, u, v; /* in a box, u and v go from 0 to 1 along x and y */
    double object_origin[3], object_direction[3], positions[3][3];
};

#define MAX_RAY_HITS 64

struct ray_hits {
    uint32_t count;
    struct ray_hit hits[MAX_RAY_HITS]; /* nearest first */
};

/* Returns false if rounding could change the answer: near an edge, a tie or an end of the ray. */
bool ray_candidates(const struct ray_instance *instances, uint32_t count, const struct ray *ray,
                    struct ray_hits *found);

VkTransformMatrixKHR transform_inverse(const VkTransformMatrixKHR *transform);

/* The entry of the hit table. Only the low four bits of the ray's offset and stride count. */
uint32_t ray_hit_record(const struct ray_instance *instance, uint32_t geometry, uint32_t offset,
                        uint32_t stride);
