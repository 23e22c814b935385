/* Traversal by queries and by pipelines: flags, candidates, built-ins, tables and libraries. */
#include "cases/rays/shots.h"

static void traces_volley(struct test *t)
{
    shoot_usual_world(t, .volley = param_data(t, "volley"));
}

static void queries_are_independent(struct test *t)
{
    shoot_usual_world(t, .interleaved = true);
}

static void queries_in_stage(struct test *t)
{
    require_enabled(t, param_data(t, "stage"));
    shoot_usual_world(t, .stage = param(t, "stage"));
}

#define STAGE(name, bit, needs)                                                                    \
    {                                                                                              \
        name, VK_SHADER_STAGE_##bit, .data = (needs)                                               \
    }
static const struct variant stages[] = {
    STAGE("vertex", VERTEX_BIT, "vertexPipelineStoresAndAtomics"),
    STAGE("tess_control", TESSELLATION_CONTROL_BIT,
          "vertexPipelineStoresAndAtomics tessellationShader"),
    STAGE("tess_evaluation", TESSELLATION_EVALUATION_BIT,
          "vertexPipelineStoresAndAtomics tessellationShader"),
    STAGE("geometry", GEOMETRY_BIT, "vertexPipelineStoresAndAtomics geometryShader"),
    STAGE("fragment", FRAGMENT_BIT, "fragmentStoresAndAtomics"),
    STAGE("task", TASK_BIT_EXT, "taskShader meshShader"),
    STAGE("mesh", MESH_BIT_EXT, "meshShader"),
    STAGE("generation", RAYGEN_BIT_KHR, "rayTracingPipeline"),
    STAGE("miss", MISS_BIT_KHR, "rayTracingPipeline"),
    STAGE("callable", CALLABLE_BIT_KHR, "rayTracingPipeline"),
    {0}};

#define QUERY .rule = "ray-traversal", .needs = STRUCTURE_NEEDS
CASE("rayQuery.rays.{volley}", traces_volley, QUERY, .axes = {{"volley", volleys}});
CASE("rayQuery.rays.{volley}", traces_volley, QUERY, .axes = {{"volley", skipping_volleys}});
CASE("rayQuery.interleaved", queries_are_independent, QUERY);
CASE("rayQuery.stage.{stage}", queries_in_stage, .rule = "ray-traversal",
     .needs = STRUCTURE_NEEDS
     " optional:vertexPipelineStoresAndAtomics optional:fragmentStoresAndAtomics "
     "optional:tessellationShader optional:geometryShader optional:taskShader optional:meshShader "
     "optional:rayTracingPipeline",
     .axes = {{"stage", stages}});

static void skips_closest_hit(struct test *t)
{
    shoot_usual_world(t, .volley = &(struct volley){
                             {RAY_SKIP_CLOSEST_HIT, 0, RAY_SKIP_CLOSEST_HIT | RAY_FIRST_HIT}, 3});
}

/* The attributes of a report that is refused or ignored must not replace those of the hit. */
static void keeps_attributes_of_the_hit(struct test *t)
{
    shoot_usual_world(t, .volley = &(struct volley){{0}, 1, .box_attributes = true});
}

/* Rays end at their first hit, so that no later report can disturb its attributes. */
static void carries_wide_attributes(struct test *t)
{
    shoot_usual_world(t, .wide_attributes = true,
                      .volley = &(struct volley){{RAY_FIRST_HIT}, 1, .box_attributes = true});
}

/* Only one of the two groups has an any-hit shader. */
static void groups_share_intersection(struct test *t)
{
    shoot_usual_world(t, .shares_intersection = true);
}

static void empty_records_run_nothing(struct test *t)
{
    shoot_usual_world(t, .empty_records = true);
}

static void takes_pipeline_flags(struct test *t)
{
    shoot_usual_world(t, .flags = (VkPipelineCreateFlags)param(t, "flags"));
}

static VkPipeline part(struct test *t, struct ray_pipeline_desc desc, uint32_t first, uint32_t end,
                       const VkPipeline *inner)
{
    desc.groups += first;
    desc.group_count = end - first;
    desc.flags |= VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    desc.libraries = inner;
    desc.library_count = inner != NULL;
    return ray_pipeline_create(t, &desc)->handle;
}

static void expect_same_handles(struct test *t, const uint8_t *of_library, VkPipeline linked,
                                uint32_t first, uint32_t count)
{
    expect_bytes(t, group_handles(t, linked, first, count), of_library,
                 (size_t)count * ray_properties(t)->shaderGroupHandleSize,
                 "the handles of %u groups from %u on, against their library's", count, first);
}

/* The pipeline keeps the ray generation shader. The miss shaders are one library, and the triangles
 * another, which includes that of the boxes. */
static struct pipeline *create_from_libraries(struct test *t, const struct ray_pipeline_desc *desc)
{
    VkPipeline boxes = part(t, *desc, FIRST_BOXES, GROUP_COUNT, NULL);
    const VkPipeline libraries[] = {part(t, *desc, FIRST_MISS, FIRST_TRIANGLES, NULL),
                                    part(t, *desc, FIRST_TRIANGLES, FIRST_BOXES, &boxes)};
    struct ray_pipeline_desc linked = *desc;
    linked.group_count = 1;
    linked.libraries = libraries;
    linked.library_count = LENGTH(libraries);
    struct pipeline *pipeline = ray_pipeline_create(t, &linked);
    if (!test_enabled(t, "pipelineLibraryGroupHandles"))
        return pipeline;

    /* One library also goes into a second pipeline, at another place. */
    enum { MISSES = FIRST_TRIANGLES - FIRST_MISS, HITS = GROUP_COUNT - FIRST_TRIANGLES };
    linked.group_count = 2;
    linked.library_count = 1;
    VkPipeline other = ray_pipeline_create(t, &linked)->handle;
    const uint8_t *misses = group_handles(t, libraries[0], 0, MISSES),
                  *hits = group_handles(t, libraries[1], 0, HITS);
    expect_same_handles(t, misses, pipeline->handle, FIRST_MISS, MISSES);
    expect_same_handles(t, hits, pipeline->handle, FIRST_TRIANGLES, HITS);
    expect_same_handles(t, group_handles(t, boxes, 1, 1), pipeline->handle, BARE_BOXES, 1);

    expect_same_handles(t, misses, other, linked.group_count, MISSES);
    return pipeline;
}

static void links_libraries(struct test *t)
{
    shoot_usual_world(t, .create = create_from_libraries);
}

/* The promises that the tables keep: each miss record and each group of boxes has its shader. */
static void links_libraries_with_promises(struct test *t)
{
    shoot_usual_world(t, .create = create_from_libraries,
                      .flags = VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR |
                               VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR);
}

static const struct variant skipping_flags[] = {
    {"triangles", VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR},
    {"boxes", VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR},
    {0}};

#define PIPELINE(anchor) .rule = (anchor), .needs = PIPELINE_NEEDS
CASE("rayTracingPipeline.rays.{volley}", traces_volley, PIPELINE("ray-traversal"),
     .axes = {{"volley", volleys}});
CASE("rayTracingPipeline.rays.skip_closest_hit", skips_closest_hit,
     PIPELINE("ray-result-determination"));
CASE("rayTracingPipeline.intersection.attributes", keeps_attributes_of_the_hit,
     PIPELINE("aabb-intersection-candidate-generation"));
CASE("rayTracingPipeline.intersection.wide_attributes", carries_wide_attributes,
     PIPELINE("VkPhysicalDeviceRayTracingPipelinePropertiesKHR"));
CASE("rayTracingPipeline.intersection.shared_stage", groups_share_intersection,
     PIPELINE("ray-triangle-and-generated-intersection-candidates"));
CASE("rayTracingPipeline.empty_records", empty_records_run_nothing,
     PIPELINE("shader-binding-table"));

CASE("rayTracingPipeline.libraries", links_libraries_with_promises, .rule = "pipelines-library",
     .needs = PIPELINE_NEEDS " VK_KHR_pipeline_library");
CASE("pipelineLibraryGroupHandles.survive_linking", links_libraries,
     .rule = "features-pipelineLibraryGroupHandles",
     .needs = PIPELINE_NEEDS " VK_KHR_pipeline_library");
CASE("rayTraversalPrimitiveCulling.rays.{volley}", traces_volley,
     PIPELINE("ray-traversal-culling-primitive"), .axes = {{"volley", skipping_volleys}});
CASE("rayTraversalPrimitiveCulling.pipeline_skips.{flags}", takes_pipeline_flags,
     PIPELINE("ray-traversal-culling-primitive"), .axes = {{"flags", skipping_flags}});

/* Positions are in object space: after the geometry's transform, and before the instance's. */
static void fetches_positions(struct test *t)
{
    const struct world_desc *desc = param_data(t, "input");
    const struct world *world = world_create_described(t, *desc);
    const struct structures *structures =
        structures_build(t, world, VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_DATA_ACCESS_KHR,
                         .index_size = desc->format ? 2 : 0);
    shoot(t, world, .top = structures->at[TOP].handle, .positions = true);
}

static const struct variant sole_tracers[] = {
    {"query", 0, "rayQuery"}, {"pipeline", 0, "rayTracingPipeline"}, {0}};
static const struct variant inputs[] = {
    {"plain", .data = &(const struct world_desc){0}},
    {"transformed", .data = &(const struct world_desc){.transforms = true}},
    {"indexed_snorm", .data = &(const struct world_desc){.format = VK_FORMAT_R16G16B16A16_SNORM}},
    {0}};

CASE("rayTracingPositionFetch.{tracer}.{input}", fetches_positions,
     .rule = "features-rayTracingPositionFetch", .needs = STRUCTURE_NEEDS,
     .axes = {{"tracer", sole_tracers}, {"input", inputs}});
