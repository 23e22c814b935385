/* Faults of acceleration structures, ray queries and ray tracing pipelines. */
#include "tests/layer/fault.h"

enum build_fault { NO_TRANSFORM, NO_OFFSET, ALL_OPAQUE, PACKED_BOXES, MESHES_STAY };

static void change_geometry(VkAccelerationStructureGeometryKHR *geometry,
                            VkAccelerationStructureBuildRangeInfoKHR *range)
{
    const int64_t fault = current_fault()->value;
    if (fault == NO_TRANSFORM && geometry->geometryType == VK_GEOMETRY_TYPE_TRIANGLES_KHR)
        geometry->geometry.triangles.transformData.deviceAddress = 0;
    if (fault == NO_OFFSET && geometry->geometryType == VK_GEOMETRY_TYPE_TRIANGLES_KHR)
        range->primitiveOffset = 0;
    if (fault == PACKED_BOXES && geometry->geometryType == VK_GEOMETRY_TYPE_AABBS_KHR)
        geometry->geometry.aabbs.stride = sizeof(VkAabbPositionsKHR);
    if (fault == ALL_OPAQUE)
        geometry->flags |= VK_GEOMETRY_OPAQUE_BIT_KHR;
}

HOOK(CmdBuildAccelerationStructuresKHR, change_builds)
{
    for (EDIT_EACH(info, pInfos, infoCount)) {
        const VkAccelerationStructureBuildRangeInfoKHR *ranges = ppBuildRangeInfos[info - pInfos];
        VkAccelerationStructureBuildRangeInfoKHR *copies =
            memcpy(scratch(info->geometryCount * sizeof *ranges), ranges,
                   info->geometryCount * sizeof *ranges);
        if (info->pGeometries)
            for (EDIT_EACH(geometry, info->pGeometries, info->geometryCount))
                change_geometry(geometry, &copies[geometry - info->pGeometries]);
        ranges = copies;
        if (current_fault()->value != MESHES_STAY ||
            info->mode != VK_BUILD_ACCELERATION_STRUCTURE_MODE_UPDATE_KHR ||
            info->type == VK_ACCELERATION_STRUCTURE_TYPE_TOP_LEVEL_KHR ||
            info->srcAccelerationStructure != info->dstAccelerationStructure)
            next.CmdBuildAccelerationStructuresKHR(commandBuffer, 1, info, &ranges);
    }
}

#define BUILD(fault) .hooks.CmdBuildAccelerationStructuresKHR = change_builds, .value = (fault)
FAULT("accelerationStructure.transform_ignored", BUILD(NO_TRANSFORM),
      .filter = "*.build.transforms");
FAULT("accelerationStructure.offset_ignored", BUILD(NO_OFFSET),
      .filter = "*.build.index16_offsets");
FAULT("accelerationStructure.box_stride_ignored", BUILD(PACKED_BOXES), .filter = "*.build.offsets");
FAULT("accelerationStructure.meshes_not_updated", BUILD(MESHES_STAY),
      .filter = "*.update.in_place.plain");
FAULT("rayQuery.all_opaque", BUILD(ALL_OPAQUE), .filter = "*.rays.plain");

HOOK(GetDeviceAccelerationStructureCompatibilityKHR, accept_any_version)
{
    PASS_ON(GetDeviceAccelerationStructureCompatibilityKHR);
    *pCompatibility = VK_ACCELERATION_STRUCTURE_COMPATIBILITY_COMPATIBLE_KHR;
}

FAULT("accelerationStructure.any_data_compatible",
      .hooks.GetDeviceAccelerationStructureCompatibilityKHR = accept_any_version,
      .filter = "*.serialize.get");

/* A set keeps what it held when it was first bound. */
static VkDescriptorSet bound_sets[64];
static size_t bound_count;

HOOK(CmdBindDescriptorSets, note_sets)
{
    for (uint32_t i = 0; i < descriptorSetCount; i++)
        bound_sets[bound_count++ % LENGTH(bound_sets)] = pDescriptorSets[i];
    PASS_ON(CmdBindDescriptorSets);
}

HOOK(UpdateDescriptorSets, skip_bound_sets)
{
    for (size_t i = 0; descriptorWriteCount && i < LENGTH(bound_sets); i++)
        if (bound_sets[i] == pDescriptorWrites->dstSet)
            return;
    PASS_ON(UpdateDescriptorSets);
}

FAULT("descriptorBindingAccelerationStructureUpdateAfterBind.read_when_bound",
      .hooks = {.CmdBindDescriptorSets = note_sets, .UpdateDescriptorSets = skip_bound_sets},
      .filter = "*.write");

/* Clears the fault's value from the flags of each ray. */
static void ignore_ray_flags(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpTraceRayKHR && at->op != SpvOpRayQueryInitializeKHR)
            continue;
        uint32_t *flags = &at->operands[at->op == SpvOpTraceRayKHR ? 1 : 2];
        const uint32_t type = spirv_type_of(module, *flags)->operands[0];
        *flags = spirv_compute(
            module, at, SpvOpBitwiseAnd, type,
            OPERANDS(*flags, spirv_constant(module, type, (uint32_t)~current_fault()->value)));
    }
}

FAULT("rayQuery.back_faces_kept", .spirv = ignore_ray_flags,
      .value = SpvRayFlagsCullBackFacingTrianglesKHRMask, .filter = "*.rays.facing");
FAULT("rayQuery.never_terminated", .swaps = {{SWAP_OPCODE, SpvOpRayQueryTerminateKHR, REMOVED}},
      .filter = "*.rays.stopped");
FAULT("rayTracingPipeline.ignored_hits_count",
      .swaps = {{SWAP_OPCODE, SpvOpIgnoreIntersectionKHR, SpvOpReturn}}, .filter = "*.rays.plain");
FAULT("rayTracingPipeline.never_terminated",
      .swaps = {{SWAP_OPCODE, SpvOpTerminateRayKHR, SpvOpReturn}}, .filter = "*.rays.stopped");
ARGUMENT_FAULT("rayTracingPipeline.one_callable_record", CmdTraceRaysKHR,
               EDIT(pCallableShaderBindingTable)->stride = 0, .filter = "*.launch");
ARGUMENT_FAULT("rayTracingPipelineTraceRaysIndirect.one_miss_record", CmdTraceRaysIndirectKHR,
               EDIT(pMissShaderBindingTable)->stride = 0);
FAULT("rayTracingPipelineTraceRaysIndirect2.dropped", .drops = "CmdTraceRaysIndirect2KHR");

HOOK(CreateRayTracingPipelinesKHR, ignore_skipping)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        info->flags &= ~(VkPipelineCreateFlags)VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR;
    return PASS_ON(CreateRayTracingPipelinesKHR);
}

FAULT("rayTraversalPrimitiveCulling.pipeline_flag_ignored",
      .hooks.CreateRayTracingPipelinesKHR = ignore_skipping, .filter = "*.boxes");

/* The promise of intersection shaders is taken to mean that there are no triangles. */
HOOK(CreateRayTracingPipelinesKHR, assume_only_boxes)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        if (info->flags & VK_PIPELINE_CREATE_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR)
            info->flags |= VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR;
    return PASS_ON(CreateRayTracingPipelinesKHR);
}

FAULT("rayTracingPipeline.promise_misread", .hooks.CreateRayTracingPipelinesKHR = assume_only_boxes,
      .filter = "*.libraries");

FAULT("rayTracingMaintenance1.flags_for_mask",
      .swaps = {{SWAP_BUILT_IN, SpvBuiltInCullMaskKHR, SpvBuiltInIncomingRayFlagsKHR}},
      .filter = "*.cull_mask");
ARGUMENT_FAULT("rayTracingMaintenance1.last_count_missing",
               CmdWriteAccelerationStructuresPropertiesKHR,
               accelerationStructureCount -=
               queryType ==
               VK_QUERY_TYPE_ACCELERATION_STRUCTURE_SERIALIZATION_BOTTOM_LEVEL_POINTERS_KHR,
               .filter = "*.pointer_count.get");

static void fetch_from_candidate(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpRayQueryGetIntersectionTriangleVertexPositionsKHR)
            at->operands[3] =
                spirv_constant(module, spirv_type_of(module, at->operands[3])->operands[0], 0);
}

/* Each vertex's index into the positions is zero. */
static void fetch_first_vertex(struct spirv *module)
{
    uint32_t positions = 0;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpDecorate && at->operands[1] == SpvDecorationBuiltIn &&
            at->operands[2] == SpvBuiltInHitTriangleVertexPositionsKHR)
            positions = at->operands[0];
        if (at->op == SpvOpAccessChain && at->operands[2] == positions)
            at->operands[3] =
                spirv_constant(module, spirv_type_of(module, at->operands[3])->operands[0], 0);
    }
}

FAULT("rayTracingPositionFetch.of_last_candidate", .spirv = fetch_from_candidate,
      .driver = "lavapipe-26", .filter = "*.query.plain");
FAULT("rayTracingPositionFetch.first_vertex_only", .spirv = fetch_first_vertex,
      .driver = "lavapipe-26", .filter = "*.pipeline.plain");

/* The latest pipelines that are libraries. */
static VkPipeline libraries[16];
static size_t library_count;

HOOK(CreateRayTracingPipelinesKHR, note_libraries)
{
    const VkResult result = PASS_ON(CreateRayTracingPipelinesKHR);
    if (pCreateInfos->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR)
        libraries[library_count++ % LENGTH(libraries)] = *pPipelines;
    return result;
}

/* With a value, a library's handles always start at its first group; without, their last byte
 * differs. */
HOOK(GetRayTracingShaderGroupHandlesKHR, change_library_handles)
{
    bool is_library = false;
    for (size_t i = 0; i < LENGTH(libraries); i++)
        is_library |= libraries[i] == pipeline;
    if (is_library && current_fault()->value)
        firstGroup = 0;
    const VkResult result = PASS_ON(GetRayTracingShaderGroupHandlesKHR);
    ((uint8_t *)pData)[dataSize - 1] ^= is_library && !current_fault()->value;
    return result;
}

#define HANDLES                                                                                    \
    .hooks = {.CreateRayTracingPipelinesKHR = note_libraries,                                      \
              .GetRayTracingShaderGroupHandlesKHR = change_library_handles}
FAULT("pipelineLibraryGroupHandles.change_when_linked", HANDLES);
FAULT("pipelineLibraryGroupHandles.first_group_ignored", HANDLES, .value = true);

/* The scratch buffer is the last whose address is asked for before a build. */
static VkBuffer latest_addressed;

HOOK(GetBufferDeviceAddress, note_addressed)
{
    latest_addressed = pInfo->buffer;
    return PASS_ON(GetBufferDeviceAddress);
}

HOOK(CmdBuildAccelerationStructuresKHR, overrun_scratch)
{
    PASS_ON(CmdBuildAccelerationStructuresKHR);
    next.CmdFillBuffer(commandBuffer, latest_addressed, 0, VK_WHOLE_SIZE, 0);
}

FAULT("accelerationStructure.scratch_overrun", .filter = "*.build.plain",
      .hooks = {.GetBufferDeviceAddress = note_addressed,
                .CmdBuildAccelerationStructuresKHR = overrun_scratch});

ARGUMENT_FAULT("accelerationStructure.offset_rounded", CreateAccelerationStructureKHR,
               EDIT(pCreateInfo)->offset &= ~(VkDeviceSize)511, .filter = "*.generic_addresses");

/* Each size that is read back leaves out some bytes, which later structures take all the same. */
static VkDeviceSize left_out;

TWEAK(CreateAccelerationStructureKHR, take_more, EDIT(pCreateInfo)->size += left_out);

HOOK(GetQueryPoolResults, understate_sizes)
{
    const VkResult result = PASS_ON(GetQueryPoolResults);
    left_out = 128;
    for (uint32_t i = 0; i < queryCount && flags & VK_QUERY_RESULT_64_BIT; i++)
        *(uint64_t *)((char *)pData + i * stride) -= left_out;
    return result;
}

FAULT("rayTracingMaintenance1.size_understated",
      .hooks = {.GetQueryPoolResults = understate_sizes,
                .CreateAccelerationStructureKHR = take_more},
      .filter = "*.holds_a_clone");

/* Starting a query again leaves it with the ray that it had. */
static void keep_first_ray(struct spirv *module)
{
    uint32_t started = 0;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpRayQueryInitializeKHR)
            continue;
        if (at->operands[0] == started)
            at->op = SpvOpNop;
        else
            started = at->operands[0];
    }
}

FAULT("rayQuery.never_restarted", .spirv = keep_first_ray, .filter = "*.interleaved");

/* Stores of four components to hit attributes are lost. */
static void cut_attributes(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpStore ||
            spirv_type_of(module, at->operands[0])->operands[1] != SpvStorageClassHitAttributeKHR)
            continue;
        const struct instruction *type = spirv_type_of(module, at->operands[1]);
        if (type->op == SpvOpTypeVector && type->operands[2] == 4)
            at->op = SpvOpNop;
    }
}

FAULT("rayTracingPipeline.short_attributes", .spirv = cut_attributes,
      .filter = "*.wide_attributes");
