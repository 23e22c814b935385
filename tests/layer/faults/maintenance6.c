/* Broken drivers for maintenance6. */
#include "tests/layer/fault.h"

/* Each bind that asks for a status gets its own. The fault's value is the first that does not. */
#define LOSE_STATUSES(command)                                                                     \
    HOOK(command, lose_statuses_of_##command)                                                      \
    {                                                                                              \
        for (EDIT_EACH(bind, pBindInfos, bindInfoCount))                                           \
            if (bind - pBindInfos >= current_fault()->value)                                       \
                UNCHAIN(bind, VkBindMemoryStatus);                                                 \
        return PASS_ON(command);                                                                   \
    }
LOSE_STATUSES(BindBufferMemory2)
LOSE_STATUSES(BindImageMemory2)

FAULT("maintenance6.status_of_first_buffer_only", .value = 1,
      .hooks.BindBufferMemory2 = lose_statuses_of_BindBufferMemory2, .filter = "*.bind_status.*");
FAULT("maintenance6.no_status_for_images",
      .hooks.BindImageMemory2 = lose_statuses_of_BindImageMemory2, .filter = "*.bind_status.*");

/* A null index buffer replaces the bound one, and reads as zeros with nullDescriptor. */
#define IGNORE_NULL_BUFFER(command)                                                                \
    HOOK(command, ignore_null_in_##command)                                                        \
    {                                                                                              \
        if (buffer)                                                                                \
            PASS_ON(command);                                                                      \
    }
IGNORE_NULL_BUFFER(CmdBindIndexBuffer)
IGNORE_NULL_BUFFER(CmdBindIndexBuffer2)

FAULT("maintenance6.null_index_buffer_ignored",
      .hooks.CmdBindIndexBuffer = ignore_null_in_CmdBindIndexBuffer,
      .filter = "*.reads_zero.bind.*");
FAULT("maintenance6.null_index_buffer2_ignored",
      .hooks.CmdBindIndexBuffer2 = ignore_null_in_CmdBindIndexBuffer2,
      .filter = "*.reads_zero.bind2.*");

/* stageFlags reaches every bind point that one of its stages belongs to. */
static void prefer_graphics(VkShaderStageFlags *stages)
{
    if (*stages & VK_SHADER_STAGE_ALL_GRAPHICS)
        *stages &= VK_SHADER_STAGE_ALL_GRAPHICS;
}
ARGUMENT_FAULT("maintenance6.sets_reach_one_bind_point", CmdBindDescriptorSets2,
               prefer_graphics(&EDIT(pBindDescriptorSetsInfo)->stageFlags), .filter = "*.both");
ARGUMENT_FAULT("maintenance6.pushes_reach_one_bind_point", CmdPushDescriptorSet2,
               prefer_graphics(&EDIT(pPushDescriptorSetInfo)->stageFlags), .filter = "*.both");

HOOK(CmdBindDescriptorSets2, bind_without_offsets)
{
    VkBindDescriptorSetsInfo *info = EDIT(pBindDescriptorSetsInfo);
    for (EDIT_EACH(offset, info->pDynamicOffsets, info->dynamicOffsetCount))
        *offset = 0;
    PASS_ON(CmdBindDescriptorSets2);
}
FAULT("maintenance6.dynamic_offsets_ignored", .hooks.CmdBindDescriptorSets2 = bind_without_offsets,
      .filter = "*.dynamic.*");

ARGUMENT_FAULT("maintenance6.push_constant_offset_ignored", CmdPushConstants2,
               EDIT(pPushConstantsInfo)->offset = 0, .filter = "*.push_constants2");

/* The property is the most descriptors that any YCbCr format needs, which is at least one. */
FAULT("maintenance6.no_descriptors_for_ycbcr",
      .reports = {{"maxCombinedImageSamplerDescriptorCount", 0}}, .filter = "*.combined_sampler_*");
