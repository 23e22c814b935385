/* Hands each written descriptor to a fault's .descriptor function. */
#include "tests/layer/core/stages.h"

static void edit_write(VkWriteDescriptorSet *write, bool pushed)
{
    void (*edit)(struct written_descriptor *) = current_fault()->descriptor;
    VkDescriptorType type = write->descriptorType;
    switch (type) {
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC:
        for (EDIT_EACH(buffer, write->pBufferInfo, write->descriptorCount))
            edit(&(struct written_descriptor){type, pushed, .buffer = buffer});
        break;
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the elements are handles. */
        for (EDIT_EACH(view, write->pTexelBufferView, write->descriptorCount))
            edit(&(struct written_descriptor){type, pushed, .texel_view = view});
        break;
    case VK_DESCRIPTOR_TYPE_SAMPLER:
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
    case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
    case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT:
        for (EDIT_EACH(image, write->pImageInfo, write->descriptorCount))
            edit(&(struct written_descriptor){type, pushed, .image = image});
        break;
    default:
        break;
    }
}

static void edit_writes(const VkWriteDescriptorSet **writes, uint32_t count, bool pushed)
{
    for (EDIT_EACH(write, *writes, count))
        edit_write(write, pushed);
}

TWEAK(UpdateDescriptorSets, update, edit_writes(&pDescriptorWrites, descriptorWriteCount, false));
TWEAK(CmdPushDescriptorSet, push, edit_writes(&pDescriptorWrites, descriptorWriteCount, true));

HOOK(CmdPushDescriptorSet2, push2)
{
    VkPushDescriptorSetInfo *info = EDIT(pPushDescriptorSetInfo);
    edit_writes(&info->pDescriptorWrites, info->descriptorWriteCount, true);
    PASS_ON(CmdPushDescriptorSet2);
}

void add_descriptor_stage(const struct fault *fault)
{
    static const struct commands hooks = {.UpdateDescriptorSets = update,
                                          .CmdPushDescriptorSet = push,
                                          .CmdPushDescriptorSet2 = push2};
    if (fault->descriptor)
        stage_add(fault, &hooks, NULL);
}
