#include "framework/pass.h"
#include "framework/submit.h"

void run_empty_subpass(struct test *t, const VkAttachmentDescription2 *attachments,
                       struct view *const *views, uint32_t count,
                       const VkSubpassDescription2 *subpass, const VkClearValue *clears)
{
    const VkAccessFlags accesses = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
    const VkSubpassDependency2 before = {VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
                                         NULL,
                                         VK_SUBPASS_EXTERNAL,
                                         0,
                                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                                         VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT,
                                         VK_ACCESS_MEMORY_WRITE_BIT,
                                         accesses};
    const VkExtent3D size = image_extent(views[0]->image, views[0]->range.baseMipLevel);
    VkRenderPassBeginInfo begin = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   .renderArea.extent = {size.width, size.height},
                                   .clearValueCount = clears != NULL, .pClearValues = clears};
    VK(t, CreateRenderPass2, t->device,
       &(VkRenderPassCreateInfo2){VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, NULL, 0, count,
                                  attachments, 1, subpass, 1, &before},
       NULL, &begin.renderPass);
    DESTROY_LATER(t, DestroyRenderPass, begin.renderPass);

    VkImageView *handles = NEW(t, VkImageView, count);
    for (uint32_t i = 0; i < count; i++)
        handles[i] = views[i]->handle;
    VK(t, CreateFramebuffer, t->device,
       &(VkFramebufferCreateInfo){VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0,
                                  begin.renderPass, count, handles, size.width, size.height, 1},
       NULL, &begin.framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, begin.framebuffer);
    t->vk->CmdBeginRenderPass(t->cmd, &begin, VK_SUBPASS_CONTENTS_INLINE);
    t->vk->CmdEndRenderPass(t->cmd);
    barrier(t);
}
