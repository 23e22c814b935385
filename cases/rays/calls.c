/* Launching rays, directly and from a buffer, and chains of shaders that trace and call. */
#include "cases/rays/ray_pipeline.h"

/* As in shaders/rays/calls.*. Each table but the first has four records, of two groups in turn. */
enum stage { GENERATION, CLOSEST_HIT, MISS, CALLABLE, STAGES };
enum { RECORDS = 4, MAX_DEPTH = 31, GROUPS = 2 * STAGES };
enum command { DIRECT, INDIRECT, INDIRECT2 };

struct launch {
    VkExtent3D size;
    uint32_t traces, calls;
    enum command command;
    bool dynamic_stack, secondary;
    uint32_t generation; /* which of the two groups */
};

static uint32_t tag(enum stage stage, uint32_t record)
{
    return (100 * stage + record) | record % 2 << 16 | stage << 20;
}

static uint32_t chain_value(const struct launch *launch, uint32_t index)
{
    uint32_t before[2 * MAX_DEPTH + 1], path = index * 0x9e3779b1, value = index,
                                        own = tag(GENERATION, launch->generation);
    const uint32_t length = launch->traces + launch->calls + 1;
    for (uint32_t i = 0; i < length; i++, path = path >> 2 | path << 30) {
        value = before[i] = value * 31 + own + index % launch->size.width;
        own = tag(i >= launch->traces ? CALLABLE : path % 4 < 2 ? CLOSEST_HIT : MISS, path % 4);
    }
    for (uint32_t i = length; i-- > 0;)
        value = value * 17 + before[i];
    return value;
}

/* One triangle across the z axis. */
static struct bindings *one_triangle(struct test *t)
{
    struct world *world = world_create(t, 0);
    world->meshes[1].geometries->primitives[0] =
        (struct ray_primitive){{{-1, -1, 0}, {1, -1, 0}, {0, 1, 0}}};
    world->meshes[1].geometries->count = world->instance_count = 1;
    world->instances[0] =
        (struct ray_instance){&world->meshes[1], {{{1}, {0, 1}, {0, 0, 1}}}, .mask = 1};
    return structure_set(t, structures_build(t, world, 0)->at[TOP].handle);
}

/* The least that the longest chain can need. */
static uint32_t stack_size(struct test *t, const struct pipeline *pipeline,
                           const struct launch *launch)
{
    VkDeviceSize sizes[STAGES] = {0};
    for (uint32_t group = 0; group < GROUPS; group++) {
        const VkDeviceSize size = t->vk->GetRayTracingShaderGroupStackSizeKHR(
            t->device, pipeline->handle, group,
            group / 2 == CLOSEST_HIT ? VK_SHADER_GROUP_SHADER_CLOSEST_HIT_KHR
                                     : VK_SHADER_GROUP_SHADER_GENERAL_KHR);
        sizes[group / 2] = MAX(sizes[group / 2], size);
    }
    return (uint32_t)(sizes[GENERATION] + launch->traces * MAX(sizes[CLOSEST_HIT], sizes[MISS]) +
                      launch->calls * sizes[CALLABLE]);
}

static struct binding_tables tables_create(struct test *t, const struct pipeline *pipeline,
                                           const struct launch *launch)
{
    const uint8_t *handles = group_handles(t, pipeline->handle, 0, GROUPS);
    VkStridedDeviceAddressRegionKHR tables[STAGES] = {
        binding_table(t, handles, &launch->generation, 1, launch->generation, 0)};
    for (uint32_t stage = CLOSEST_HIT; stage < STAGES; stage++)
        tables[stage] = binding_table(
            t, handles, (uint32_t[RECORDS]){2 * stage, 2 * stage + 1, 2 * stage, 2 * stage + 1},
            RECORDS, 100 * stage, stage);
    return (struct binding_tables){tables[GENERATION], tables[MISS], tables[CLOSEST_HIT],
                                   tables[CALLABLE]};
}

/* The device writes the parameters just before they are used. */
static void record_launch(struct test *t, const struct launch *launch,
                          const struct binding_tables *s)
{
    const VkExtent3D size = launch->size;
    const VkTraceRaysIndirectCommand2KHR all = {s->generation.deviceAddress,
                                                s->generation.size,
                                                s->miss.deviceAddress,
                                                s->miss.size,
                                                s->miss.stride,
                                                s->hit.deviceAddress,
                                                s->hit.size,
                                                s->hit.stride,
                                                s->callable.deviceAddress,
                                                s->callable.size,
                                                s->callable.stride,
                                                size.width,
                                                size.height,
                                                size.depth};
    const VkDeviceAddress address =
        addressed_create(t, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, &all, sizeof all, 4).address;
    if (launch->command == DIRECT)
        t->vk->CmdTraceRaysKHR(t->cmd, &s->generation, &s->miss, &s->hit, &s->callable, size.width,
                               size.height, size.depth);
    else if (launch->command == INDIRECT)
        t->vk->CmdTraceRaysIndirectKHR(t->cmd, &s->generation, &s->miss, &s->hit, &s->callable,
                                       address + offsetof(VkTraceRaysIndirectCommand2KHR, width));
    else
        t->vk->CmdTraceRaysIndirect2KHR(t->cmd, address);
}

static uint32_t deepest(struct test *t)
{
    return MIN(ray_properties(t)->maxRayRecursionDepth, MAX_DEPTH);
}

static void check_launch(struct test *t, struct bindings *structures, const struct launch *launch)
{
    static const struct ray_group groups[GROUPS] = {
        {"rays/calls.rgen"},        {"rays/calls.rgen", .constant = 1},
        {NULL, "rays/calls.rchit"}, {NULL, "rays/calls.rchit", .constant = 1},
        {"rays/calls.rmiss"},       {"rays/calls.rmiss", .constant = 1},
        {"rays/calls.rcall"},       {"rays/calls.rcall", .constant = 1}};
    const VkExtent3D size = launch->size;
    const uint32_t count = size.width * size.height * size.depth, spare = 64;
    struct buffer *results = buffer_create(t, .size = (count + spare) * sizeof(struct uvec4),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct pipeline *pipeline = ray_pipeline_create(
        t, &(struct ray_pipeline_desc){groups, GROUPS, deepest(t),
                                       bindings_create(t, storage_buffer(results)), structures,
                                       .dynamic_stack = launch->dynamic_stack});
    const struct binding_tables tables = tables_create(t, pipeline, launch);
    VkCommandBuffer primary = launch->secondary ? secondary_begin(t, NULL) : VK_NULL_HANDLE;
    pipeline_bind(t, pipeline);
    push_constants(t, pipeline,
                   WORDS(0, 0, float_bits(1), 0, 0, 0, float_bits(-1), float_bits(2),
                         launch->traces, launch->calls));
    if (launch->dynamic_stack)
        t->vk->CmdSetRayTracingPipelineStackSizeKHR(t->cmd, stack_size(t, pipeline, launch));
    record_launch(t, launch, &tables);
    if (primary)
        secondary_execute(t, primary);

    struct uvec4 *expected = NEW(t, struct uvec4, count + spare);
    for (uint32_t i = 0; i < count + spare; i++)
        expected[i] =
            i < count
                ? (struct uvec4){{chain_value(launch, i), size.width, size.height, size.depth}}
                : (struct uvec4){{POISON, POISON, POISON, POISON}};
    expect_words(t, buffer_read(t, results), expected->v, 4 * (size_t)(count + spare),
                 "each ray's (checksum of its chain, launch size), for %u x %u x %u rays with %u "
                 "traces and %u calls",
                 size.width, size.height, size.depth, launch->traces, launch->calls);
}

static void launches(struct test *t)
{
    static const VkExtent3D sizes[] = {{1, 1, 1},    {13, 5, 3}, {1, 67, 1}, {1, 1, 33},
                                       {1031, 2, 1}, {0, 4, 4},  {4, 0, 4},  {4, 4, 0}};
    struct bindings *structures = one_triangle(t);
    for (uint32_t i = 0; i < LENGTH(sizes); i++)
        check_launch(t, structures,
                     &(struct launch){sizes[i], 1, 1, param(t, "command"), .secondary = i == 3,
                                      .generation = i % 2});
}

/* Without a stack size of its own, a pipeline has room for two levels of callable shaders. */
static void nests(struct test *t)
{
    const bool dynamic = param(t, "stack");
    struct bindings *structures = one_triangle(t);
    const uint32_t depths[][2] = {
        {0, 0}, {0, 2}, {1, 0}, {MIN(2, deepest(t)), 1}, {deepest(t), 2}, {1, dynamic ? 9 : 2}};
    for (size_t i = 0; i < LENGTH(depths); i++)
        check_launch(
            t, structures,
            &(struct launch){{9, 7, 2}, depths[i][0], depths[i][1], .dynamic_stack = dynamic});
    test_note(t, "traced to depth %u", deepest(t));
}

static const struct variant stacks[] = {{"default", false}, {"dynamic", true}, {0}};

#define LAUNCH(command)                                                                            \
    .needs = PIPELINE_NEEDS, .axes = {{"command", (const struct variant[]){{"only", command}, {0}}}}
CASE("rayTracingPipeline.launch", launches, .rule = "vkCmdTraceRaysKHR", LAUNCH(DIRECT));
CASE("rayTracingPipelineTraceRaysIndirect.launch", launches, .rule = "vkCmdTraceRaysIndirectKHR",
     LAUNCH(INDIRECT));
CASE("rayTracingPipelineTraceRaysIndirect2.launch", launches, .rule = "vkCmdTraceRaysIndirect2KHR",
     LAUNCH(INDIRECT2));
CASE("rayTracingPipeline.nesting.{stack}_stack", nests, .rule = "ray-tracing-pipeline-stack",
     .needs = PIPELINE_NEEDS, .axes = {{"stack", stacks}});
