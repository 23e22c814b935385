/* Cloning, compacting and serializing acceleration structures, the queries for their sizes, and the
 * rest of rayTracingMaintenance1. */
#include "cases/rays/shots.h"

#define QUERY(name) VK_QUERY_TYPE_ACCELERATION_STRUCTURE_##name##_KHR

/* One value for each structure, from one command that starts at query 1. */
static const uint64_t *query_all(struct test *t, const struct structures *structures,
                                 VkQueryType type, uint32_t reading)
{
    VkAccelerationStructureKHR handles[STRUCTURES];
    for (size_t i = 0; i < STRUCTURES; i++)
        handles[i] = structures->at[i].handle;
    const struct query_pool *pool = query_pool_create(t, type, STRUCTURES + 1, 0);
    barrier(t);
    t->vk->CmdWriteAccelerationStructuresPropertiesKHR(t->cmd, STRUCTURES, handles, type,
                                                       pool->handle, 1);
    return query_results(t, pool, 1, reading);
}

static void record_copy(struct test *t, const struct structure *from, const struct structure *to,
                        VkCopyAccelerationStructureModeKHR mode)
{
    t->vk->CmdCopyAccelerationStructureKHR(
        t->cmd, &(VkCopyAccelerationStructureInfoKHR){
                    VK_STRUCTURE_TYPE_COPY_ACCELERATION_STRUCTURE_INFO_KHR, NULL, from->handle,
                    to->handle, mode});
}

/* Replaces a structure with its copy, and destroys the original's contents. */
static void move(struct test *t, struct structures *structures, size_t index, VkDeviceSize size,
                 VkCopyAccelerationStructureModeKHR mode)
{
    const struct structure copy = structure_create(t, index, size, false);
    barrier(t);
    record_copy(t, &structures->at[index], &copy, mode);
    scrub(t, structures->at[index].buffer);
    structures->at[index] = copy;
    expect_within_size(t, &copy);
}

/* A copy of the top level refers to the same meshes; copies of those need a new top level. */
static void move_all(struct test *t, const struct world *world, struct structures *structures,
                     const uint64_t *sizes, VkCopyAccelerationStructureModeKHR mode)
{
    for (size_t i = 0; sizes && i < STRUCTURES; i++)
        if (sizes[i] > structures->at[i].size)
            test_warn(t, "structure %zu of %" PRIu64 " bytes is said to fit %" PRIu64, i,
                      structures->at[i].size, sizes[i]);
    move(t, structures, TOP, sizes ? sizes[TOP] : structures->at[TOP].size, mode);
    shoot(t, world, .top = structures->at[TOP].handle);
    for (size_t i = 0; i < MESHES; i++)
        move(t, structures, i, sizes ? sizes[i] : structures->at[i].size, mode);
    top_level_build(t, world, structures);
    shoot(t, world, .top = structures->at[TOP].handle);
}

static void clones(struct test *t)
{
    const struct world *world = world_create(t, .transforms = true);
    move_all(t, world, structures_build(t, world, 0), NULL,
             VK_COPY_ACCELERATION_STRUCTURE_MODE_CLONE_KHR);
}

static void compacts(struct test *t)
{
    const struct world *world = world_create(t, .gaps = DEGENERATE_TRIANGLE);
    struct structures *structures =
        structures_build(t, world, VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_COMPACTION_BIT_KHR);
    move_all(t, world, structures,
             query_all(t, structures, QUERY(COMPACTED_SIZE), (uint32_t)param(t, "reading")),
             VK_COPY_ACCELERATION_STRUCTURE_MODE_COMPACT_KHR);
}

/* The size that a structure needs is at most what it was given, before and after compaction. */
static void tells_current_size(struct test *t)
{
    const struct world *world = world_create(t, .gaps = DEGENERATE_TRIANGLE);
    struct structures *structures =
        structures_build(t, world, VK_BUILD_ACCELERATION_STRUCTURE_ALLOW_COMPACTION_BIT_KHR);
    const uint32_t reading = (uint32_t)param(t, "reading");
    const uint64_t *before = query_all(t, structures, QUERY(SIZE), reading),
                   *compacted = query_all(t, structures, QUERY(COMPACTED_SIZE), reading);
    for (size_t i = 0; i < STRUCTURES; i++)
        expect_between(t, (double)before[i], 1, (double)structures->at[i].size,
                       "the size of structure %zu", i);
    move_all(t, world, structures, compacted, VK_COPY_ACCELERATION_STRUCTURE_MODE_COMPACT_KHR);
    const uint64_t *after = query_all(t, structures, QUERY(SIZE), reading);
    for (size_t i = 0; i < MESHES; i++)
        expect_between(t, (double)after[i], 1, (double)compacted[i],
                       "the size of compacted structure %zu", i);
}

static void clones_into_current_size(struct test *t)
{
    const struct world *world = world_create(t, .gaps = DEGENERATE_TRIANGLE);
    struct structures *structures = structures_build(t, world, 0);
    move_all(t, world, structures, query_all(t, structures, QUERY(SIZE), VK_QUERY_RESULT_64_BIT),
             VK_COPY_ACCELERATION_STRUCTURE_MODE_CLONE_KHR);
}

struct header {
    uint8_t driver[VK_UUID_SIZE], compatibility[VK_UUID_SIZE];
    uint64_t size, deserialized_size, pointer_count, pointers[];
};

/* A bottom level may mark its count as one of blocks, which only micromaps fill. */
static uint64_t pointers_in(const struct header *header, size_t index)
{
    return index != TOP && header->pointer_count >> 32 == UINT32_MAX ? 0 : header->pointer_count;
}

static struct header *serialize(struct test *t, const struct structures *structures, size_t index,
                                uint64_t size)
{
    if (size < sizeof(struct header))
        test_fail(t, "a serialized structure is said to take %" PRIu64 " bytes", size);
    const struct addressed memory =
        addressed_create(t, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, NULL, size, 256);
    barrier(t);
    t->vk->CmdCopyAccelerationStructureToMemoryKHR(
        t->cmd, &(VkCopyAccelerationStructureToMemoryInfoKHR){
                    VK_STRUCTURE_TYPE_COPY_ACCELERATION_STRUCTURE_TO_MEMORY_INFO_KHR,
                    NULL,
                    structures->at[index].handle,
                    {memory.address},
                    VK_COPY_ACCELERATION_STRUCTURE_MODE_SERIALIZE_KHR});
    struct header *header =
        buffer_read_range(t, memory.buffer, memory.offset, round_up(size, 4) + 4);
    expect_equal(t, ((const uint32_t *)header)[round_up(size, 4) / 4], POISON,
                 "the word after the serialized data");
    if (header->size != size ||
        pointers_in(header, index) > (size - sizeof *header) / sizeof *header->pointers)
        test_fail(t,
                  "the header tells of %" PRIu64 " bytes and %" PRIu64
                  " pointers, the query of %" PRIu64 " bytes",
                  header->size, header->pointer_count, size);
    return header;
}

static VkAccelerationStructureCompatibilityKHR compatibility(struct test *t, const void *version)
{
    VkAccelerationStructureCompatibilityKHR answer =
        VK_ACCELERATION_STRUCTURE_COMPATIBILITY_MAX_ENUM_KHR;
    t->vk->GetDeviceAccelerationStructureCompatibilityKHR(
        t->device,
        &(VkAccelerationStructureVersionInfoKHR){
            VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_VERSION_INFO_KHR, NULL, version},
        &answer);
    return answer;
}

static void header_names_the_driver(struct test *t)
{
    const struct structures *structures = structures_build(t, world_create(t, 0), 0);
    const struct header *header =
        serialize(t, structures, 0,
                  *query_all(t, structures, QUERY(SERIALIZATION_SIZE), VK_QUERY_RESULT_64_BIT));
    const VkPhysicalDeviceIDProperties *ids =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES);
    expect_bytes(t, header->driver, ids->driverUUID, VK_UUID_SIZE, "the header's driver UUID");
}

/* Points the header at the meshes' new places. */
static void relocate(struct test *t, struct header *header, const struct structures *from,
                     const struct structures *to)
{
    for (uint64_t *pointer = header->pointers; pointer < header->pointers + header->pointer_count;
         pointer++) {
        size_t mesh = 0;
        while (mesh < MESHES && from->at[mesh].address != *pointer)
            mesh++;
        if (mesh == MESHES && *pointer)
            test_fail(t, "the header points at 0x%" PRIx64 ", where no structure is", *pointer);
        *pointer = *pointer ? to->at[mesh].address : 0;
    }
}

static void expect_foreign_data_refused(struct test *t, const struct header *header)
{
    uint8_t foreign[2 * VK_UUID_SIZE];
    for (size_t i = 0; i < sizeof foreign; i++)
        foreign[i] = (uint8_t) ~((const uint8_t *)header)[i];
    expect_equal(t, compatibility(t, foreign),
                 VK_ACCELERATION_STRUCTURE_COMPATIBILITY_INCOMPATIBLE_KHR,
                 "the compatibility of another driver's data");
}

/* Builds the world, serializes and destroys it, and gives the top level that it restores. */
static struct structure round_trip(struct test *t, const struct world *world, uint32_t reading)
{
    const struct structures *structures = structures_build(t, world, 0);
    const uint64_t *sizes = query_all(t, structures, QUERY(SERIALIZATION_SIZE), reading);
    struct header *headers[STRUCTURES];
    for (size_t i = 0; i < STRUCTURES; i++) {
        headers[i] = serialize(t, structures, i, sizes[i]);
        if (compatibility(t, headers[i]) != VK_ACCELERATION_STRUCTURE_COMPATIBILITY_COMPATIBLE_KHR)
            test_fail(t, "the device cannot read what it serialized");
        if (i != TOP)
            expect_equal(t, pointers_in(headers[i], i), 0,
                         "the number of pointers in a bottom level");
    }
    expect_foreign_data_refused(t, headers[TOP]);
    struct structures restored = {0};
    for (size_t i = 0; i < STRUCTURES; i++) {
        scrub(t, structures->at[i].buffer);
        if (i == TOP)
            relocate(t, headers[i], structures, &restored);
        restored.at[i] = structure_create(t, i, headers[i]->deserialized_size, false);
        const struct addressed memory = addressed_create(
            t, VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR, headers[i],
            sizes[i], 256);
        t->vk->CmdCopyMemoryToAccelerationStructureKHR(
            t->cmd, &(VkCopyMemoryToAccelerationStructureInfoKHR){
                        VK_STRUCTURE_TYPE_COPY_MEMORY_TO_ACCELERATION_STRUCTURE_INFO_KHR,
                        NULL,
                        {memory.address},
                        restored.at[i].handle,
                        VK_COPY_ACCELERATION_STRUCTURE_MODE_DESERIALIZE_KHR});
        scrub(t, memory.buffer);
        expect_within_size(t, &restored.at[i]);
    }
    return restored.at[TOP];
}

static void serializes(struct test *t)
{
    const struct world *world = world_create(t, .transforms = true);
    shoot(t, world, .top = round_trip(t, world, (uint32_t)param(t, "reading")).handle);
}

/* On a device that can trace nothing. */
static void serializes_alone(struct test *t)
{
    round_trip(t, world_create(t, 0), VK_QUERY_RESULT_64_BIT);
}

static void counts_pointers(struct test *t)
{
    const struct structures *structures = structures_build(t, world_create(t, 0), 0);
    const uint64_t *sizes =
                       query_all(t, structures, QUERY(SERIALIZATION_SIZE), VK_QUERY_RESULT_64_BIT),
                   *counts = query_all(t, structures, QUERY(SERIALIZATION_BOTTOM_LEVEL_POINTERS),
                                       (uint32_t)param(t, "reading"));
    for (size_t i = 0; i < STRUCTURES; i++)
        expect_equal(t, counts[i], pointers_in(serialize(t, structures, i, sizes[i]), i),
                     "the number of pointers in structure %zu", i);
}

static void depend(struct test *t, VkPipelineStageFlags2 from, VkAccessFlags2 written,
                   VkPipelineStageFlags2 to, VkAccessFlags2 read)
{
    const VkMemoryBarrier2 dependency = {
        VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, NULL, from, written, to, read};
    t->vk->CmdPipelineBarrier2(t->cmd, &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                                           .memoryBarrierCount = 1,
                                                           .pMemoryBarriers = &dependency});
}

/* Only a barrier with the copy stage lies between a copy and the copy of that. */
static void copy_stage_orders_copies(struct test *t)
{
    require_enabled(t, "synchronization2");
    const VkPipelineStageFlags2 stage = VK_PIPELINE_STAGE_2_ACCELERATION_STRUCTURE_COPY_BIT_KHR;
    const struct world *world = world_create(t, 0);
    struct structure latest = structures_build(t, world, 0)->at[TOP];
    for (int i = 0; i < 3; i++) {
        const struct structure copy = structure_create(t, TOP, latest.size, false);
        record_copy(t, &latest, &copy, VK_COPY_ACCELERATION_STRUCTURE_MODE_CLONE_KHR);
        depend(t, stage, VK_ACCESS_2_ACCELERATION_STRUCTURE_WRITE_BIT_KHR, stage,
               VK_ACCESS_2_ACCELERATION_STRUCTURE_READ_BIT_KHR);
        latest = copy;
    }
    shoot(t, world, .top = latest.handle);
}

/* The ray generation record is written last, with only the table's own access in the barrier. */
static void trace_from_fresh_table(struct test *t, const struct pipeline *pipeline,
                                   const struct binding_tables *tables, VkExtent3D size)
{
    const VkDeviceSize stride = tables->generation.stride;
    const struct addressed record =
        addressed_create(t, VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR, NULL, stride,
                         ray_properties(t)->shaderGroupBaseAlignment);
    barrier(t);
    t->vk->CmdUpdateBuffer(t->cmd, record.buffer->handle, record.offset,
                           ray_properties(t)->shaderGroupHandleSize,
                           group_handles(t, pipeline->handle, GENERATION, 1));
    depend(t, VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT,
           VK_PIPELINE_STAGE_2_RAY_TRACING_SHADER_BIT_KHR,
           VK_ACCESS_2_SHADER_BINDING_TABLE_READ_BIT_KHR);
    pipeline_bind(t, pipeline);
    t->vk->CmdTraceRaysKHR(
        t->cmd, &(VkStridedDeviceAddressRegionKHR){record.address, stride, stride}, &tables->miss,
        &tables->hit, &tables->callable, size.width, size.height, size.depth);
}

static void table_access_orders_reads(struct test *t)
{
    require_enabled(t, "synchronization2 rayTracingPipeline");
    shoot_usual_world(t, .trace = trace_from_fresh_table);
}

static void stages_read_the_mask(struct test *t)
{
    require_enabled(t, "rayTracingPipeline");
    shoot_usual_world(t, .reads_mask = true);
}

static const struct variant readings[] = {
    {"get", VK_QUERY_RESULT_64_BIT},
    {"copy", READ_BY_COPY | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT},
    {0}};

#define READINGS .needs = TRACING_NEEDS, .axes = {{"reading", readings}}
CASE("accelerationStructure.clone", clones, .rule = "acceleration-structure-copying",
     .needs = TRACING_NEEDS);
CASE("accelerationStructure.compact.{reading}", compacts, .rule = "acceleration-structure-copying",
     READINGS);
CASE("accelerationStructure.serialize.{reading}", serializes, .rule = "serialized-as-header",
     READINGS);
CASE("accelerationStructure.serialize.without_tracing", serializes_alone,
     .rule = "serialized-as-header", .needs = STRUCTURE_NEEDS);
CASE("accelerationStructure.serialize.driver_uuid", header_names_the_driver,
     .rule = "serialized-as-header", .needs = TRACING_NEEDS);

#define MAINTENANCE(anchor)                                                                        \
    .rule = (anchor),                                                                              \
    .needs = STRUCTURE_NEEDS " rayTracingPipeline|rayQuery optional:synchronization2"
CASE("rayTracingMaintenance1.size.{reading}", tells_current_size,
     MAINTENANCE("vkCmdWriteAccelerationStructuresPropertiesKHR"), .axes = {{"reading", readings}});
CASE("rayTracingMaintenance1.size.holds_a_clone", clones_into_current_size,
     MAINTENANCE("VkCopyAccelerationStructureModeKHR"));
CASE("rayTracingMaintenance1.pointer_count.{reading}", counts_pointers,
     .rule = "serialized-as-header", .needs = STRUCTURE_NEEDS, .axes = {{"reading", readings}});
CASE("rayTracingMaintenance1.copy_stage", copy_stage_orders_copies,
     MAINTENANCE("features-rayTracingMaintenance1"));
CASE("rayTracingMaintenance1.table_access", table_access_orders_reads,
     MAINTENANCE("features-rayTracingMaintenance1"));
CASE("rayTracingMaintenance1.cull_mask", stages_read_the_mask,
     MAINTENANCE("features-rayTracingMaintenance1"));
