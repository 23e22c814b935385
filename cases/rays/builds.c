/* Building and updating acceleration structures from each form of input. */
#include "cases/rays/shots.h"

#define BUILD_FLAG(name) VK_BUILD_ACCELERATION_STRUCTURE_##name##_BIT_KHR

struct recipe {
    struct world_desc world;
    struct build_desc build;
};

static void check_built(struct test *t, const struct world *world,
                        const struct structures *structures)
{
    shoot(t, world, .top = structures->at[TOP].handle);
    for (size_t i = 0; i < STRUCTURES; i++)
        expect_within_size(t, &structures->at[i]);
}

static void builds(struct test *t)
{
    const struct recipe *recipe = param_data(t, "input");
    const struct world *world = world_create_described(t, recipe->world);
    check_built(t, world, structures_build_described(t, world, &recipe->build));
}

/* Triangles of two components are flat, so only the transforms keep them apart. */
static void reads_vertex_format(struct test *t)
{
    const VkFormat format = (VkFormat)param(t, "format");
    require_buffer_format(t, format,
                          VK_FORMAT_FEATURE_ACCELERATION_STRUCTURE_VERTEX_BUFFER_BIT_KHR);
    const struct world *world = world_create(t, .format = format, .transforms = true);
    check_built(t, world, structures_build(t, world, .index_size = 2));
}

static void without_instances(struct test *t)
{
    struct world *world = world_create(t, 0);
    struct structures *structures = structures_build(t, world, 0);
    for (world->instance_count = 2; world->instance_count != UINT32_MAX; world->instance_count--) {
        top_level_build(t, world, structures);
        shoot(t, world, .top = structures->at[TOP].handle);
    }
}

/* Structures without a type lie as far apart as their offsets in the buffer. */
static void addresses_follow_offsets(struct test *t)
{
    static const VkDeviceSize offsets[] = {0, 4352, 69888};
    struct buffer *buffer = structure_create(t, TOP, 1 << 17, true).buffer;
    VkDeviceAddress addresses[LENGTH(offsets)];
    for (size_t i = 0; i < LENGTH(offsets); i++) {
        addresses[i] =
            structure_in(t, buffer, offsets[i], 4096, VK_ACCELERATION_STRUCTURE_TYPE_GENERIC_KHR)
                .address;
        expect_equal(t, addresses[i] - addresses[0], offsets[i],
                     "the distance of structure %zu from the first", i);
    }
}

/* Everything moves, twice, and the instances change their masks, flags and indices. */
static void updates(struct test *t)
{
    const struct recipe *recipe = param_data(t, "input");
    struct world_desc desc = recipe->world;
    struct build_desc build = recipe->build;
    build.flags |= BUILD_FLAG(ALLOW_UPDATE);
    const struct world *first = world_create_described(t, desc);
    const struct structures *original = structures_build_described(t, first, &build);
    build.source = original;
    build.in_place = param(t, "place");
    for (desc.seed = 1; desc.seed <= 2; desc.seed++) {
        const struct world *world = world_create_described(t, desc);
        build.source = structures_build_described(t, world, &build);
        check_built(t, world, build.source);
    }
    if (!build.in_place)
        check_built(t, first, original);
}

#define RECIPE(name, ...)                                                                          \
    {                                                                                              \
        name, .data = &(const struct recipe)                                                       \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define UPDATABLE_RECIPES                                                                          \
    RECIPE("plain", .world.seed = 3),                                                              \
        RECIPE("indexed_offsets", .world.transforms = true,                                        \
               .build = {.index_size = 4, .offsets = true}),                                       \
        RECIPE("degenerate", .world.gaps = DEGENERATE_TRIANGLE)
static const struct variant updatable[] = {UPDATABLE_RECIPES, {0}};
static const struct variant recipes[] = {
    UPDATABLE_RECIPES,
    RECIPE("inactive_instances", .world.gaps = INACTIVE_INSTANCES),
    RECIPE("inactive_triangles", .world.gaps = INACTIVE_TRIANGLES),
    RECIPE("inactive_boxes", .world.gaps = INACTIVE_BOXES),
    RECIPE("empty_geometry", .world.gaps = EMPTY_GEOMETRY),
    RECIPE("first_vertex", .build.first_vertex = 5),
    RECIPE("index32_first_vertex", .build = {.index_size = 4, .first_vertex = 7}),
    RECIPE("index16", .build.index_size = 2),
    RECIPE("index16_offsets", .build = {.index_size = 2, .offsets = true}),
    RECIPE("offsets", .build.offsets = true),
    RECIPE("transforms", .world.transforms = true),
    RECIPE("pointers", .build.pointers = true),
    RECIPE("pointers_offsets", .build = {.pointers = true, .offsets = true}),
    RECIPE("generic", .build.generic = true),
    RECIPE("fewer_than_sized", .build.spare = 50),
    RECIPE("crowded", .world.crowded = true),
    RECIPE("fast_trace", .world.crowded = true, .build.flags = BUILD_FLAG(PREFER_FAST_TRACE)),
    RECIPE("fast_build", .build.flags = BUILD_FLAG(PREFER_FAST_BUILD)),
    RECIPE("low_memory", .build.flags = BUILD_FLAG(LOW_MEMORY) | BUILD_FLAG(ALLOW_COMPACTION)),
    {0}};

#define FORMAT(name)                                                                               \
    {                                                                                              \
#name, VK_FORMAT_##name                                                                    \
    }
static const struct variant formats[] = {
    FORMAT(R32G32_SFLOAT),    FORMAT(R16G16_SFLOAT),      FORMAT(R16G16B16A16_SFLOAT),
    FORMAT(R16G16_SNORM),     FORMAT(R16G16B16A16_SNORM), FORMAT(R32G32B32A32_SFLOAT),
    FORMAT(R16G16B16_SFLOAT), FORMAT(R8G8B8A8_SNORM),     {0}};
static const struct variant places[] = {{"in_place", true}, {"elsewhere", false}, {0}};

CASE("accelerationStructure.build.{input}", builds, .rule = "acceleration-structure-building",
     .needs = TRACING_NEEDS, .axes = {{"input", recipes}});
CASE("accelerationStructure.vertex_format.{format}", reads_vertex_format,
     .rule = "VkAccelerationStructureGeometryTrianglesDataKHR", .needs = TRACING_NEEDS,
     .axes = {{"format", formats}});
CASE("accelerationStructure.generic_addresses", addresses_follow_offsets,
     .rule = "vkGetAccelerationStructureDeviceAddressKHR", .needs = STRUCTURE_NEEDS);
CASE("accelerationStructure.few_instances", without_instances,
     .rule = "acceleration-structure-building", .needs = TRACING_NEEDS);
CASE("accelerationStructure.update.{place}.{input}", updates,
     .rule = "acceleration-structure-update", .needs = TRACING_NEEDS,
     .axes = {{"place", places}, {"input", updatable}});
