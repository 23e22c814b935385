/* Descriptor indexing, binding flags, inline blocks, push descriptors and host image copies. */
#include "tests/layer/core/accesses.h"
#include "tests/layer/fault.h"

#define MASKED(bits, cases) .spirv = mask_descriptor_indices, .value = (bits), .filter = (cases)
FAULT("shaderInputAttachmentArrayDynamicIndexing.first_only", MASKED(0, "*"));
FAULT("shaderInputAttachmentArrayDynamicIndexing.one_bit_index", MASKED(1, "*"));
FAULT("shaderInputAttachmentArrayNonUniformIndexing.first_only", MASKED(0, "*"));
FAULT("shaderInputAttachmentArrayNonUniformIndexing.one_bit_index", MASKED(1, "*"));
FAULT("shaderUniformTexelBufferArrayDynamicIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderStorageTexelBufferArrayDynamicIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderUniformBufferArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderSampledImageArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderStorageBufferArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderStorageImageArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderUniformTexelBufferArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderStorageTexelBufferArrayNonUniformIndexing.three_bit_index", MASKED(7, "*.vertex"));
FAULT("shaderUniformTexelBufferArrayDynamicIndexing.first_only", MASKED(0, "*.geometry"));
FAULT("shaderStorageTexelBufferArrayDynamicIndexing.first_only", MASKED(0, "*.geometry"));
FAULT("shaderStorageBufferArrayNonUniformIndexing.first_only", MASKED(0, "*.geometry"));
FAULT("runtimeDescriptorArray.first_only", MASKED(0, "*.combined"));
FAULT("runtimeDescriptorArray.three_bit_index", MASKED(7, "*.storage_buffer"));

/* The driver takes every index for the same in a subgroup. */
#define ASSUMES_UNIFORM                                                                            \
    .swaps = {{SWAP_DECORATION, SpvDecorationNonUniform, REMOVED}}, .filter = "*.compute"
FAULT("shaderUniformBufferArrayNonUniformIndexing.assumes_uniform", ASSUMES_UNIFORM);
FAULT("shaderSampledImageArrayNonUniformIndexing.assumes_uniform", ASSUMES_UNIFORM);
FAULT("shaderStorageImageArrayNonUniformIndexing.assumes_uniform", ASSUMES_UNIFORM);
FAULT("shaderUniformTexelBufferArrayNonUniformIndexing.assumes_uniform", ASSUMES_UNIFORM);
FAULT("shaderStorageTexelBufferArrayNonUniformIndexing.assumes_uniform", ASSUMES_UNIFORM);

TWEAK(UpdateDescriptorSets, mask_elements,
      for (EDIT_EACH(write, pDescriptorWrites, descriptorWriteCount)) write->dstArrayElement &=
      current_fault()->value);
#define ELEMENT_BITS(bits) .hooks.UpdateDescriptorSets = mask_elements, .value = (bits)
FAULT("descriptorIndexing.16_bit_elements", ELEMENT_BITS(0xffff), .filter = "*.storage_buffer");
FAULT("descriptorIndexing.assumes_uniform", ASSUMES_UNIFORM, .filter = "*.uniform_texel");
FAULT("limits.reach.small_update_after_bind_pools", ELEMENT_BITS(0x7fff),
      .caught_by = "limits.reach.maxUpdateAfterBindDescriptorsInAllPools");

/* The set that was last bound as set 0, and whether work has been submitted since. */
static VkDescriptorSet bound_set;
static bool submitted;

HOOK(CmdBindDescriptorSets, note_bind)
{
    if (firstSet == 0) {
        bound_set = pDescriptorSets[0];
        submitted = false;
    }
    PASS_ON(CmdBindDescriptorSets);
}
TWEAK(QueueSubmit, note_submit, submitted = true);
/* A later set may get the same handle. */
TWEAK(DestroyDescriptorPool, forget_bind, bound_set = VK_NULL_HANDLE);

enum { WRITES_ONCE_SUBMITTED, COPIES_ONCE_BOUND };

HOOK(UpdateDescriptorSets, lose_late_updates)
{
    if (current_fault()->value == COPIES_ONCE_BOUND) {
        if (descriptorCopyCount && pDescriptorCopies->dstSet == bound_set)
            descriptorCopyCount = 0;
    } else if (submitted && descriptorWriteCount && pDescriptorWrites->dstSet == bound_set) {
        descriptorWriteCount = 0;
    }
    PASS_ON(UpdateDescriptorSets);
}

#define LOSES(what, cases)                                                                         \
    .hooks.CmdBindDescriptorSets = note_bind, .hooks.QueueSubmit = note_submit,                    \
    .hooks.DestroyDescriptorPool = forget_bind, .hooks.UpdateDescriptorSets = lose_late_updates,   \
    .value = (what), .filter = (cases)
FAULT("descriptorBindingUniformBufferUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingUniformBufferUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingSampledImageUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingSampledImageUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingStorageImageUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingStorageImageUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingStorageBufferUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingStorageBufferUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingUniformTexelBufferUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingUniformTexelBufferUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingStorageTexelBufferUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingStorageTexelBufferUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingInlineUniformBlockUpdateAfterBind.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.fragment"));
FAULT("descriptorBindingInlineUniformBlockUpdateAfterBind.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.compute"));
FAULT("descriptorBindingUpdateUnusedWhilePending.frozen_by_submission",
      LOSES(WRITES_ONCE_SUBMITTED, "*.element.uniform_buffer"));
FAULT("descriptorBindingUpdateUnusedWhilePending.copies_lost",
      LOSES(COPIES_ONCE_BOUND, "*.binding.storage_texel"));

/* The driver looks no further than the first hole. */
HOOK(UpdateDescriptorSets, stop_at_hole)
{
    static VkDescriptorSet set;
    static uint32_t filled;
    if (descriptorWriteCount == 1) {
        filled = pDescriptorWrites->dstSet == set ? filled : 0;
        set = pDescriptorWrites->dstSet;
        if (pDescriptorWrites->dstArrayElement > filled) {
            if (!current_fault()->value)
                return;
            EDIT(pDescriptorWrites)->dstArrayElement = filled;
        }
        filled++;
    }
    PASS_ON(UpdateDescriptorSets);
}
FAULT("descriptorBindingPartiallyBound.stops_at_hole", .hooks.UpdateDescriptorSets = stop_at_hole,
      .filter = "*.unwritten.uniform_buffer");
FAULT("descriptorBindingPartiallyBound.closes_holes", .hooks.UpdateDescriptorSets = stop_at_hole,
      .value = true, .filter = "*.unwritten.storage_buffer");

HOOK(AllocateDescriptorSets, overlap_variable_sets)
{
    const VkResult result = PASS_ON(AllocateDescriptorSets);
    if (result == VK_SUCCESS &&
        CHAINED(pAllocateInfo, VkDescriptorSetVariableDescriptorCountAllocateInfo))
        pDescriptorSets[pAllocateInfo->descriptorSetCount - 1] = pDescriptorSets[0];
    return result;
}
FAULT("descriptorBindingVariableDescriptorCount.sets_overlap",
      .hooks.AllocateDescriptorSets = overlap_variable_sets, .filter = "*.sets.uniform_buffer");

HOOK(GetDescriptorSetLayoutSupport, ignore_empty_binding)
{
    PASS_ON(GetDescriptorSetLayoutSupport);
    VkDescriptorSetVariableDescriptorCountLayoutSupport *variable =
        CHAINED(pSupport, VkDescriptorSetVariableDescriptorCountLayoutSupport);
    if (variable && pCreateInfo->bindingCount && !pCreateInfo->pBindings->descriptorCount)
        variable->maxVariableDescriptorCount = 0;
}
FAULT("descriptorBindingVariableDescriptorCount.empty_binding_ignored",
      .hooks.GetDescriptorSetLayoutSupport = ignore_empty_binding, .filter = "*.support.*");

FAULT("inlineUniformBlock.offset_rounded_to_rows", ELEMENT_BITS(~15), .filter = "*.write.compute");
ARGUMENT_FAULT("inlineUniformBlock.source_offset_ignored", UpdateDescriptorSets,
               EDIT(pDescriptorCopies)->srcArrayElement = 0, .filter = "*.copy_between_bindings");

HOOK(UpdateDescriptorSets, lose_last_word)
{
    for (EDIT_EACH(write, pDescriptorWrites, descriptorWriteCount))
        if (write->descriptorType == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK &&
            write->descriptorCount >= 256)
            EDIT_CHAINED(write, VkWriteDescriptorSetInlineUniformBlock)->dataSize =
                write->descriptorCount -= 4;
    PASS_ON(UpdateDescriptorSets);
}
FAULT("limits.reach.short_inline_block", .hooks.UpdateDescriptorSets = lose_last_word,
      .caught_by = "limits.reach", .filter = "limits.reach.maxInlineUniformBlockSize");
ARGUMENT_FAULT("limits.reach.four_inline_blocks", UpdateDescriptorSets,
               EDIT(pDescriptorWrites)->dstBinding %= 4, .caught_by = "limits.reach",
               .filter = "limits.reach.maxPerStageDescriptorInlineUniformBlocks");

ARGUMENT_FAULT("pushDescriptor.one_bit_element", CmdPushDescriptorSet,
               EDIT(pDescriptorWrites)->dstArrayElement &= 1,
               .filter = "*.incremental.uniform_buffer");
FAULT("pushDescriptor.templates_ignored", .drops = "CmdPushDescriptorSetWithTemplate",
      .filter = "*.incremental.storage_buffer");

HOOK(CmdPushDescriptorSet, push_to_compute_too)
{
    PASS_ON(CmdPushDescriptorSet);
    pipelineBindPoint = VK_PIPELINE_BIND_POINT_COMPUTE;
    PASS_ON(CmdPushDescriptorSet);
}
FAULT("pushDescriptor.bind_points_shared", .hooks.CmdPushDescriptorSet = push_to_compute_too,
      .filter = "*.bind_points.*");

HOOK(CopyMemoryToImage, ignore_row_length)
{
    VkCopyMemoryToImageInfo *info = EDIT(pCopyMemoryToImageInfo);
    for (EDIT_EACH(region, info->pRegions, info->regionCount))
        region->memoryRowLength = 0;
    return PASS_ON(CopyMemoryToImage);
}
FAULT("hostImageCopy.row_length_ignored", .hooks.CopyMemoryToImage = ignore_row_length,
      .filter = "*.to_image.*.R8_UNORM");
ARGUMENT_FAULT("hostImageCopy.first_region_only", CopyImageToMemory,
               EDIT(pCopyImageToMemoryInfo)->regionCount = 1, .filter = "*.to_memory.*.R8_UNORM");

HOOK(CopyImageToImage, ignore_source_layer)
{
    VkCopyImageToImageInfo *info = EDIT(pCopyImageToImageInfo);
    EDIT(info->pRegions)->srcSubresource.baseArrayLayer = 0;
    return PASS_ON(CopyImageToImage);
}
FAULT("hostImageCopy.source_layer_ignored", .hooks.CopyImageToImage = ignore_source_layer,
      .filter = "*.between_images.*.R8_UNORM");
