/* Rays whose outcome is certain, traced through a world by queries or by a pipeline, and the check
 * of what the shaders report. */
#pragma once

#include "cases/rays/ray_pipeline.h"

enum { SHOTS = 256, MISS_RECORDS = 5 };

/* As in shaders/rays/scene.glsl. */
struct shot {
    struct ray ray;
    uint32_t rejected; /* candidates whose bit is here are ignored, if a shader is asked */
    uint32_t record_offset, record_stride, miss_index;
    uint32_t stops; /* the shader ends the traversal when it accepts a candidate */
    uint32_t box_attributes;
};

/* Where no shader reports, the kind stays POISON. */
enum kind { MISS = 1, TRIANGLE, BOX };
struct report {
    uint32_t kind, instance, custom_index, geometry, primitive, hit_kind, record, flags;
    uint32_t offered, offers, accepted; /* bits of candidates, how many were triangles, and taken */
    uint32_t wrong;                     /* 1, 2, 4: a miss, any-hit or closest-hit shader's ray */
    float accepted_t, t, u, v, t_min;
    float origin[3], direction[3], object_origin[3], object_direction[3];
    float to_world[12], to_object[12], positions[9], accepted_positions[9];
    struct candidate {
        uint32_t custom_index, record, hit_kind;
        float u, v, world_shift, object_shift;
    } candidate; /* the nearest that a shader accepted */
};

/* The flags that shots take in turn, and what else sets them apart. */
struct volley {
    uint32_t flags[6], flag_count;
    bool stops;
    bool box_attributes; /* the intersection shader writes (u, v) */
    bool high_bits;      /* which do not count, in the mask and the table indices */
};

struct shooting {
    const struct world *world;
    const struct volley *volley; /* NULL: no flags */
    VkAccelerationStructureKHR top;
    struct bindings *set; /* instead of one that holds `top` */
    uint32_t element;
    VkDeviceAddress address; /* instead of any descriptor */
    bool positions;          /* are fetched */
    bool interleaved;        /* the query is used twice, and another runs alongside it */

    /* A stage makes it a query. Without one, it is a compute query if rayQuery is enabled, unless
     * .by_pipeline. */
    VkShaderStageFlagBits stage;
    bool by_pipeline, reads_mask;
    bool shares_intersection; /* both groups of boxes have the same stage for it */
    bool wide_attributes;     /* of boxes */
    bool empty_records;       /* in the miss and hit tables */
    VkPipelineCreateFlags flags;
    /* Instead of ray_pipeline_create. The groups must keep their order. */
    struct pipeline *(*create)(struct test *, const struct ray_pipeline_desc *);
    /* Instead of trace_rays. */
    void (*trace)(struct test *, const struct pipeline *, const struct binding_tables *,
                  VkExtent3D);

    /* Filled in when it is recorded. */
    struct shot *shots;
    struct ray_hits *candidates;
    struct buffer *reports;
};

#define shoot(t, ...) expect_reports(t, shooting_record(t, &(struct shooting){__VA_ARGS__}))
struct shooting *shooting_record(struct test *t, struct shooting *shooting);
void expect_reports(struct test *t, const struct shooting *shooting);

/* The same, in a world that is built for it. */
#define shoot_usual_world(t, ...) shoot_usual_world_described(t, &(struct shooting){__VA_ARGS__})
void shoot_usual_world_described(struct test *t, struct shooting *shooting);

/* The groups of the pipeline. A BARE one has no any-hit shader, and an UNSEEN one no closest-hit
 * shader. The constant of the SECOND and BARE ones is 1, which leaves vectors and matrices out of
 * their reports; with .shares_intersection, that of BARE_BOXES is 0. */
enum group {
    GENERATION,
    FIRST_MISS,
    SECOND_MISS,
    FIRST_TRIANGLES,
    SECOND_TRIANGLES,
    BARE_TRIANGLES,
    UNSEEN_TRIANGLES,
    FIRST_BOXES,
    BARE_BOXES,
    GROUP_COUNT
};

/* What the tables hold; NO_GROUP for an empty record. */
uint32_t hit_group(const struct shooting *shooting, uint32_t record);
uint32_t miss_group(const struct shooting *shooting, uint32_t record);

/* An axis whose value is .by_pipeline, and whose data is the feature for that. */
extern const struct variant tracers[];

/* Axes for "volley". */
extern const struct variant volleys[], skipping_volleys[];

/* A driver may compile its builder again for each device, so some cases share one with
 * optional needs. This skips the case unless these space-separated ones are enabled. */
void require_enabled(struct test *t, const char *terms);

#define TRACING_NEEDS STRUCTURE_NEEDS " rayQuery|rayTracingPipeline"
