/* Where the specification allows several answers, gives one that the CPU drivers do not. */
#include "tests/layer/core/accesses.h"
#include "tests/layer/core/handle_map.h"
#include "tests/layer/fault.h"

#define UNIFORM_ALIGNMENT 256

/* With pipelineRobustness, any pipeline may ask for the stricter rules. */
static bool has_only(const void *device, const char *weaker, const char *stricter)
{
    const bool overreaches = current_fault()->value;
    return feature_enabled(device, weaker) && (overreaches || !feature_enabled(device, stricter)) &&
           !feature_enabled(device, "pipelineRobustness");
}

static bool may_stray_in_buffers(const void *device)
{
    return has_only(device, "robustBufferAccess", "robustBufferAccess2") &&
           !feature_enabled(device, "nullDescriptor");
}

/* An element that starts inside the range may be partly in bounds, so it stays where it is. */
static void stray_to_first_element(const struct element_access *access)
{
    const uint32_t outside = spirv_compare(access->module, access->at, SpvOpUGreaterThan,
                                           *access->index, access->length);
    *access->index =
        spirv_select(access->module, access->at, access->index_type, outside,
                     spirv_constant(access->module, access->index_type, 0), *access->index);
}

static void answer_texel(const struct texel_access *access)
{
    struct spirv *module = access->module;
    if (access->dim == SpvDimBuffer && may_stray_in_buffers(module->device))
        *access->coordinate =
            spirv_select(module, access->at, access->coordinate_type, access_is_inside(access),
                         *access->coordinate, spirv_constant(module, access->coordinate_type, 0));
    else if (access->dim != SpvDimBuffer &&
             has_only(module->device, "robustImageAccess", "robustImageAccess2"))
        answer_outside(access, true);
}

static void answer_in_shaders(struct spirv *module)
{
    if (may_stray_in_buffers(module->device))
        each_element_access(module, stray_to_first_element);
    each_texel_access(module, answer_texel);
}

/* No shader can ask for the length of a uniform buffer, so its checked range can grow: to the end
 * of the buffer under the weaker rules, and to the reported alignment under the stricter. */
static void widen_uniform_range(struct written_descriptor *descriptor)
{
    if (descriptor->type != VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER || !descriptor->buffer->buffer)
        return;
    VkDescriptorBufferInfo *info = descriptor->buffer;
    const struct tracked_buffer *buffer = tracked_buffer(info->buffer);
    const VkDeviceSize rest = buffer->info.size - info->offset;
    if (info->range >= rest)
        return;
    const VkDeviceSize aligned = (info->range + UNIFORM_ALIGNMENT - 1) & -UNIFORM_ALIGNMENT;
    info->range = may_stray_in_buffers(current_dispatchable()) ? rest : MIN(rest, aligned);
}

TWEAK(CmdBindVertexBuffers2, bind_to_the_end,
      pSizes = may_stray_in_buffers(commandBuffer) ? NULL : pSizes);

/* An imprecise occlusion query may give any non-zero count. */
static struct handle_map precise_pools;

HOOK(CreateQueryPool, create_pool)
{
    VkResult result = PASS_ON(CreateQueryPool);
    if (result == VK_SUCCESS)
        handle_add(&precise_pools, (uint64_t)*pQueryPool, sizeof(bool));
    return result;
}

static void note_precision(VkQueryPool pool, VkQueryControlFlags flags)
{
    if (flags & VK_QUERY_CONTROL_PRECISE_BIT)
        *(bool *)handle_find(&precise_pools, (uint64_t)pool) = true;
}

TWEAK(CmdBeginQuery, begin_query, note_precision(queryPool, flags));
TWEAK(CmdBeginQueryIndexedEXT, begin_indexed_query, note_precision(queryPool, flags));

HOOK(GetQueryPoolResults, count_imprecisely)
{
    VkResult result = PASS_ON(GetQueryPoolResults);
    if (result != VK_SUCCESS || *(bool *)handle_find(&precise_pools, (uint64_t)queryPool) ||
        tracked_query_pool(queryPool)->queryType != VK_QUERY_TYPE_OCCLUSION)
        return result;
    for (uint32_t i = 0; i < queryCount; i++) {
        void *count = (char *)pData + i * stride;
        if (flags & VK_QUERY_RESULT_64_BIT)
            *(uint64_t *)count = *(uint64_t *)count != 0;
        else
            *(uint32_t *)count = *(uint32_t *)count != 0;
    }
    return result;
}

FAULT("part.other_answers", FAULT_MANUAL, .spirv = answer_in_shaders,
      .descriptor = widen_uniform_range,
      .reports = {{"robustUniformBufferAccessSizeAlignment", UNIFORM_ALIGNMENT}},
      .hooks = {.CmdBindVertexBuffers2 = bind_to_the_end,
                .CreateQueryPool = create_pool,
                .CmdBeginQuery = begin_query,
                .CmdBeginQueryIndexedEXT = begin_indexed_query,
                .GetQueryPoolResults = count_imprecisely});

/* This proves that the stray accesses happen: under the stricter rules, they must be noticed. */
FAULT("part.other_answers.overreach", .value = true, .spirv = answer_in_shaders,
      .caught_by = "robustBufferAccess2", .filter = "*.load.storage.32bit.compute");
