/* Whatever the specification leaves undefined holds garbage, where a CPU driver gives zeros or the
 * old contents. */
#include "tests/layer/fault.h"

/* Keeps a huge allocation cheap: only this much of its start and of its end is filled. */
#define MOST_GARBAGE (16U << 20)
#define MAX_ATTACHMENTS 64

static const VkClearValue garbage = {.color.float32 = {0.59375F, 0.21875F, 0.90625F, 0.34375F}};

static void fill(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (i * 2654435761U >> 13) | 1;
}

static bool has_defined_contents(const VkMemoryAllocateInfo *info)
{
    const VkMemoryAllocateFlags ordinary = VK_MEMORY_ALLOCATE_DEVICE_MASK_BIT |
                                           VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT |
                                           VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT;
    const VkMemoryAllocateFlagsInfo *flags = CHAINED(info, VkMemoryAllocateFlagsInfo);
    return CHAINED(info, VkImportMemoryFdInfoKHR) ||
           CHAINED(info, VkImportMemoryHostPointerInfoEXT) || (flags && flags->flags & ~ordinary);
}

HOOK(AllocateMemory, allocate)
{
    void *mapped;
    VkResult result = PASS_ON(AllocateMemory);
    if (result == VK_SUCCESS && !has_defined_contents(pAllocateInfo) &&
        next.MapMemory(device, *pMemory, 0, VK_WHOLE_SIZE, 0, &mapped) == VK_SUCCESS) {
        const size_t size = pAllocateInfo->allocationSize, head = MIN(size, MOST_GARBAGE),
                     tail = MIN(size - head, MOST_GARBAGE);
        fill(mapped, head);
        fill((uint8_t *)mapped + size - tail, tail);
        next.UnmapMemory(device, *pMemory);
    }
    return result;
}

static bool clear_if_undefined(VkAttachmentLoadOp *load)
{
    const bool undefined = *load == VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    if (undefined)
        *load = VK_ATTACHMENT_LOAD_OP_CLEAR;
    return undefined;
}

#define CLEAR_UNDEFINED_ATTACHMENTS(command)                                                       \
    HOOK(command, before_##command)                                                                \
    {                                                                                              \
        WRITABLE(pCreateInfo) info = EDIT(pCreateInfo);                                            \
        for (EDIT_EACH(attachment, info->pAttachments, info->attachmentCount)) {                   \
            clear_if_undefined(&attachment->loadOp);                                               \
            clear_if_undefined(&attachment->stencilLoadOp);                                        \
        }                                                                                          \
        return PASS_ON(command);                                                                   \
    }

CLEAR_UNDEFINED_ATTACHMENTS(CreateRenderPass)
CLEAR_UNDEFINED_ATTACHMENTS(CreateRenderPass2)

/* An attachment that the application does not clear may have no clear value. */
static void pad_clear_values(VkRenderPassBeginInfo *begin)
{
    VkClearValue *values = scratch(MAX(MAX_ATTACHMENTS, begin->clearValueCount) * sizeof *values);
    const uint32_t given = begin->pClearValues ? begin->clearValueCount : 0;
    begin->clearValueCount = MAX(MAX_ATTACHMENTS, given);
    for (uint32_t i = 0; i < begin->clearValueCount; i++)
        values[i] = i < given ? begin->pClearValues[i] : garbage;
    begin->pClearValues = values;
}

TWEAK(CmdBeginRenderPass, begin_pass, pad_clear_values(EDIT(pRenderPassBegin)));
TWEAK(CmdBeginRenderPass2, begin_pass2, pad_clear_values(EDIT(pRenderPassBegin)));

static void clear_attachment(VkRenderingAttachmentInfo *attachment)
{
    if (clear_if_undefined(&attachment->loadOp))
        attachment->clearValue = garbage;
}

HOOK(CmdBeginRendering, begin_rendering)
{
    VkRenderingInfo *info = EDIT(pRenderingInfo);
    for (EDIT_EACH(attachment, info->pColorAttachments, info->colorAttachmentCount))
        clear_attachment(attachment);
    clear_attachment(EDIT(info->pDepthAttachment));
    clear_attachment(EDIT(info->pStencilAttachment));
    PASS_ON(CmdBeginRendering);
}

FAULT("part.garbage", FAULT_MANUAL,
      .hooks = {.AllocateMemory = allocate,
                .CreateRenderPass = before_CreateRenderPass,
                .CreateRenderPass2 = before_CreateRenderPass2,
                .CmdBeginRenderPass = begin_pass,
                .CmdBeginRenderPass2 = begin_pass2,
                .CmdBeginRendering = begin_rendering});
