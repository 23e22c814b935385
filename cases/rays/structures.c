#include "cases/rays/structures.h"

enum { MAX_GEOMETRIES = 4, GUARD = 256, MAX_BUFFERS = 64 };

/* The inputs of one structure. */
struct build {
    VkAccelerationStructureBuildGeometryInfoKHR info;
    VkAccelerationStructureGeometryKHR geometries[MAX_GEOMETRIES];
    const VkAccelerationStructureGeometryKHR *pointers[MAX_GEOMETRIES];
    VkAccelerationStructureBuildRangeInfoKHR ranges[MAX_GEOMETRIES];
    const struct structure *destination;
    struct buffer *buffers[MAX_BUFFERS];
    size_t buffer_count;
};

struct addressed addressed_create(struct test *t, VkBufferUsageFlags usage, const void *data,
                                  VkDeviceSize size, VkDeviceSize alignment)
{
    struct buffer *buffer =
        buffer_create(t, .size = round_up(size + 2 * alignment, 4),
                      .usage = usage | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    const VkDeviceAddress start = buffer_address(t, buffer),
                          address = round_up(start + 1, alignment);
    if (data && size)
        buffer_write(t, buffer, address - start, data, size);
    return (struct addressed){buffer, address - start, address};
}

void scrub(struct test *t, const struct buffer *buffer)
{
    barrier(t);
    t->vk->CmdFillBuffer(t->cmd, buffer->handle, 0, VK_WHOLE_SIZE, 0);
    barrier(t);
}

static VkDeviceOrHostAddressConstKHR upload(struct test *t, struct build *build, const void *data,
                                            size_t size, size_t alignment)
{
    const struct addressed input =
        addressed_create(t, VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR,
                         data, size, alignment);
    build->buffers[build->buffer_count++] = input.buffer;
    return (VkDeviceOrHostAddressConstKHR){input.address};
}

/* With indices, the vertices are stored backwards. */
static VkAccelerationStructureGeometryTrianglesDataKHR
triangles(struct test *t, struct build *build, const struct world *world,
          const struct ray_geometry *geometry, const struct build_desc *desc,
          VkAccelerationStructureBuildRangeInfoKHR *range)
{
    const struct api_format *format = format_find(world->desc.format);
    const size_t count = 3 * (size_t)geometry->count,
                 stride = format->block_size + (desc->offsets ? 12 : 0);
    range->firstVertex = desc->first_vertex;
    range->primitiveOffset = desc->offsets ? 36 : 0;
    range->transformOffset = desc->offsets && geometry->transform ? 80 : 0;
    const size_t start =
                     range->firstVertex * stride + (desc->index_size ? 0 : range->primitiveOffset),
                 size = start + (count + 1) * stride;
    uint8_t *vertices = test_allocate(t, size),
            *indices = test_allocate(t, range->primitiveOffset + 4 * count + 4);
    for (size_t i = 0; i < count; i++) {
        const float *point = geometry->primitives[i / 3].points[i % 3];
        const size_t slot = desc->index_size ? count - 1 - i : i;
        texel_encode(format, TEXEL(point[0], point[1], point[2], 1), ROUND_NEAREST,
                     vertices + start + slot * stride);
        memcpy(indices + range->primitiveOffset + i * desc->index_size, &slot, desc->index_size);
    }
    VkAccelerationStructureGeometryTrianglesDataKHR data = {
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_TRIANGLES_DATA_KHR,
        NULL,
        world->desc.format,
        upload(t, build, vertices, size, 4),
        stride,
        range->firstVertex + (uint32_t)MAX(count, 1) - 1,
        VK_INDEX_TYPE_NONE_KHR};
    if (desc->index_size) {
        data.indexType = desc->index_size == 2 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32;
        data.indexData = upload(
            t, build, indices, range->primitiveOffset + count * desc->index_size, desc->index_size);
    }
    if (geometry->transform) {
        uint8_t bytes[128] = {0};
        memcpy(bytes + range->transformOffset, geometry->transform, sizeof *geometry->transform);
        data.transformData = upload(t, build, bytes, sizeof bytes, 16);
    }
    return data;
}

static VkAccelerationStructureGeometryAabbsDataKHR
boxes(struct test *t, struct build *build, const struct ray_geometry *geometry,
      const struct build_desc *desc, VkAccelerationStructureBuildRangeInfoKHR *range)
{
    range->primitiveOffset = desc->offsets ? 56 : 0;
    const size_t stride = sizeof(VkAabbPositionsKHR) + (desc->offsets ? 16 : 0),
                 size = range->primitiveOffset + geometry->count * stride;
    uint8_t *bytes = test_allocate(t, size);
    for (size_t i = 0; i < geometry->count; i++)
        memcpy(bytes + range->primitiveOffset + i * stride, geometry->primitives[i].points,
               sizeof(VkAabbPositionsKHR));
    return (VkAccelerationStructureGeometryAabbsDataKHR){
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_AABBS_DATA_KHR, NULL,
        upload(t, build, bytes, size, 8), stride};
}

static void describe_mesh(struct test *t, struct build *build, const struct world *world,
                          const struct ray_mesh *mesh, const struct build_desc *desc)
{
    build->info.geometryCount = mesh->count;
    for (uint32_t i = 0; i < mesh->count; i++) {
        const struct ray_geometry *geometry = &mesh->geometries[i];
        VkAccelerationStructureGeometryKHR *described = &build->geometries[i];
        build->ranges[i].primitiveCount = geometry->count;
        described->geometryType =
            mesh->boxes ? VK_GEOMETRY_TYPE_AABBS_KHR : VK_GEOMETRY_TYPE_TRIANGLES_KHR;
        described->flags = VK_GEOMETRY_NO_DUPLICATE_ANY_HIT_INVOCATION_BIT_KHR |
                           (geometry->opaque ? VK_GEOMETRY_OPAQUE_BIT_KHR : 0);
        if (mesh->boxes)
            described->geometry.aabbs = boxes(t, build, geometry, desc, &build->ranges[i]);
        else
            described->geometry.triangles =
                triangles(t, build, world, geometry, desc, &build->ranges[i]);
    }
}

/* Through pointers, the instances are stored backwards. */
static void describe_instances(struct test *t, struct build *build, const struct world *world,
                               const struct structures *structures, const struct build_desc *desc)
{
    const uint32_t count = world->instance_count, skipped = desc->offsets ? 2 : 0,
                   total = skipped + count;
    VkAccelerationStructureInstanceKHR *records =
        NEW(t, VkAccelerationStructureInstanceKHR, total + 1);
    for (uint32_t i = 0; i < count; i++) {
        const struct ray_instance *instance = &world->instances[i];
        records[desc->pointers ? count - 1 - i : skipped + i] =
            (VkAccelerationStructureInstanceKHR){
                instance->transform,
                instance->custom_index,
                instance->mask,
                instance->record_offset,
                instance->flags,
                instance->mesh ? structures->at[instance->mesh - world->meshes].address : 0};
    }
    VkDeviceOrHostAddressConstKHR data = upload(t, build, records, total * sizeof *records, 16);
    if (desc->pointers) {
        VkDeviceAddress *addresses = NEW(t, VkDeviceAddress, total + 1);
        for (uint32_t i = 0; i < count; i++)
            addresses[skipped + i] = data.deviceAddress + (count - 1 - i) * sizeof *records;
        data = upload(t, build, addresses, total * sizeof *addresses, 16);
    }
    build->info.geometryCount = 1;
    build->ranges[0] = (VkAccelerationStructureBuildRangeInfoKHR){
        count, skipped * (uint32_t)(desc->pointers ? sizeof(VkDeviceAddress) : sizeof *records)};
    build->geometries[0].geometryType = VK_GEOMETRY_TYPE_INSTANCES_KHR;
    build->geometries[0].geometry.instances = (VkAccelerationStructureGeometryInstancesDataKHR){
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_INSTANCES_DATA_KHR, NULL, desc->pointers,
        data};
}

static VkAccelerationStructureTypeKHR type_at(size_t index)
{
    return index == TOP ? VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR
                        : VK_ACCELERATION_STRUCTURE_TYPE_BOTTOM_LEVEL_KHR;
}

struct structure structure_in(struct test *t, struct buffer *buffer, VkDeviceSize offset,
                              VkDeviceSize size, VkAccelerationStructureTypeKHR type)
{
    struct structure structure = {.size = size, .buffer = buffer};
    VK(t, CreateAccelerationStructureKHR, t->device,
       &(VkAccelerationStructureCreateInfoKHR){
           VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR, NULL, 0, buffer->handle,
           offset, size, type},
       NULL, &structure.handle);
    DESTROY_LATER(t, DestroyAccelerationStructureKHR, structure.handle);
    structure.address = t->vk->GetAccelerationStructureDeviceAddressKHR(
        t->device, &(VkAccelerationStructureDeviceAddressInfoKHR){
                       VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, NULL,
                       structure.handle});
    if (!structure.address || structure.address % 256)
        test_fail(t, "the structure's address, 0x%" PRIx64 ", is no multiple of 256",
                  structure.address);
    return structure;
}

struct structure structure_create(struct test *t, size_t index, VkDeviceSize size, bool generic)
{
    if (size == 0)
        test_fail(t, "a structure is said to need no memory");
    struct buffer *buffer =
        buffer_create(t, .size = GUARD + round_up(size, 4) + GUARD,
                      .usage = VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR |
                               VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
    return structure_in(t, buffer, GUARD, size,
                        generic ? VK_ACCELERATION_STRUCTURE_TYPE_GENERIC_KHR : type_at(index));
}

void expect_within_size(struct test *t, const struct structure *structure)
{
    uint32_t poison[GUARD / 4];
    for (size_t i = 0; i < LENGTH(poison); i++)
        poison[i] = POISON;
    const uint8_t *bytes = buffer_read(t, structure->buffer);
    expect_bytes(t, bytes, poison, GUARD, "the bytes before a structure");
    expect_bytes(t, bytes + structure->buffer->size - GUARD, poison, GUARD,
                 "the bytes after a structure of %" PRIu64, structure->size);
    if (structure->scratch)
        expect_bytes(t, buffer_read_range(t, structure->scratch, structure->scratch_end, GUARD),
                     poison, GUARD, "the bytes after scratch memory of %" PRIu64,
                     structure->scratch_end - structure->scratch_start);
}

/* Asks for the sizes, and gives the build its destination and its scratch memory. */
static void prepare(struct test *t, struct build *build, size_t index, struct structure *structure,
                    const struct build_desc *desc)
{
    VkAccelerationStructureBuildGeometryInfoKHR *info = &build->info;
    uint32_t counts[MAX_GEOMETRIES];
    for (size_t i = 0; i < MAX_GEOMETRIES; i++) {
        build->geometries[i].sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR;
        build->pointers[i] = &build->geometries[i];
        counts[i] = build->ranges[i].primitiveCount + desc->spare;
    }
    info->sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR;
    info->type = type_at(index);
    info->flags = desc->flags;
    info->pGeometries = desc->pointers ? NULL : build->geometries;
    info->ppGeometries = desc->pointers ? build->pointers : NULL;
    VkAccelerationStructureBuildSizesInfoKHR sizes = {
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
    t->vk->GetAccelerationStructureBuildSizesKHR(
        t->device, VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, info, counts, &sizes);

    const struct structure *source = desc->source ? &desc->source->at[index] : NULL;
    *structure = source && desc->in_place
                     ? *source
                     : structure_create(t, index, sizes.accelerationStructureSize, desc->generic);
    info->mode = source ? VK_BUILD_ACCELERATION_STRUCTURE_MODE_UPDATE_KHR
                        : VK_BUILD_ACCELERATION_STRUCTURE_MODE_BUILD_KHR;
    info->srcAccelerationStructure = source ? source->handle : VK_NULL_HANDLE;
    info->dstAccelerationStructure = structure->handle;
    const VkPhysicalDeviceAccelerationStructurePropertiesKHR *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_PROPERTIES_KHR);
    const VkDeviceSize size =
        round_up(source ? sizes.updateScratchSize : sizes.buildScratchSize, 4);
    const struct addressed scratch =
        addressed_create(t, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, NULL, size + GUARD,
                         MAX(properties->minAccelerationStructureScratchOffsetAlignment, 4));
    info->scratchData.deviceAddress = scratch.address;
    structure->scratch = scratch.buffer;
    structure->scratch_start = scratch.offset;
    structure->scratch_end = scratch.offset + size;
    build->destination = structure;
}

/* In one command. A structure must not depend on its inputs or its scratch memory afterwards. */
static void record_builds(struct test *t, const struct build *builds, uint32_t count)
{
    VkAccelerationStructureBuildGeometryInfoKHR infos[MESHES];
    const VkAccelerationStructureBuildRangeInfoKHR *ranges[MESHES];
    for (uint32_t i = 0; i < count; i++) {
        infos[i] = builds[i].info;
        ranges[i] = builds[i].ranges;
    }
    barrier(t);
    t->vk->CmdBuildAccelerationStructuresKHR(t->cmd, count, infos, ranges);
    barrier(t);
    for (const struct build *build = builds; build < builds + count; build++) {
        t->vk->CmdFillBuffer(t->cmd, build->destination->scratch->handle, 0,
                             build->destination->scratch_end, 0);
        for (size_t i = 0; i < build->buffer_count; i++)
            t->vk->CmdFillBuffer(t->cmd, build->buffers[i]->handle, 0, VK_WHOLE_SIZE, 0);
    }
    barrier(t);
}

static void build_top(struct test *t, const struct world *world, struct structures *structures,
                      const struct build_desc *desc)
{
    struct build *build = NEW(t, struct build, 1);
    describe_instances(t, build, world, structures, desc);
    prepare(t, build, TOP, &structures->at[TOP], desc);
    record_builds(t, build, 1);
}

void top_level_build(struct test *t, const struct world *world, struct structures *structures)
{
    build_top(t, world, structures, &(struct build_desc){0});
}

struct structures *structures_build_described(struct test *t, const struct world *world,
                                              const struct build_desc *desc)
{
    struct structures *structures = NEW(t, struct structures, 1);
    struct build *builds = NEW(t, struct build, MESHES);
    for (size_t i = 0; i < MESHES; i++) {
        describe_mesh(t, &builds[i], world, &world->meshes[i], desc);
        prepare(t, &builds[i], i, &structures->at[i], desc);
    }
    record_builds(t, builds, MESHES);
    build_top(t, world, structures, desc);
    return structures;
}
