#include "framework/subpass.h"

#include "framework/cache.h"
#include "framework/format.h"

#define MAX_USED (MAX_COLOR_ATTACHMENTS + 1)

/* Everything that decides the VkRenderPass. It is cached because pipelines are shared by its
 * handle. */
struct subpass_key {
    struct subpass_desc desc;
    uint32_t count, color_count;
    VkAttachmentDescription2 attachments[MAX_USED];
};

static VkRenderPass create_render_pass(struct test *t, const struct subpass_key *key)
{
    const struct subpass_desc *desc = &key->desc;
    VkAttachmentReference2 references[MAX_USED];
    for (uint32_t i = 0; i < key->count; i++)
        references[i] = (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, i,
                                                 key->attachments[i].initialLayout,
                                                 format_aspects(key->attachments[i].format)};
    const bool has_depth = key->count > key->color_count;
    const VkSubpassDescriptionDepthStencilResolve resolve = {
        VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, NULL, desc->depth_resolve,
        desc->stencil_resolve};
    const VkMultisampledRenderToSingleSampledInfoEXT multisampled = {
        VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT,
        has_depth ? &resolve : NULL, true, desc->rendered_samples};
    const VkSubpassDescription2 subpass = {
        VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
        desc->rendered_samples ? &multisampled : NULL,
        desc->flags,
        .inputAttachmentCount = desc->reads_attachments ? key->count : 0,
        .pInputAttachments = references,
        .colorAttachmentCount = key->color_count,
        .pColorAttachments = references,
        .pDepthStencilAttachment = has_depth ? &references[key->color_count] : NULL,
    };
    const VkSubpassDependency2 dependency = {
        VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2, .srcStageMask = desc->self.from,
        .dstStageMask = desc->self.to,          .srcAccessMask = desc->self.written,
        .dstAccessMask = desc->self.read,       .dependencyFlags = desc->self.flags};
    VkRenderPass render_pass;
    VK(t, CreateRenderPass2, t->device,
       &(VkRenderPassCreateInfo2){VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, NULL, 0, key->count,
                                  key->attachments, 1, &subpass, desc->self.from != 0, &dependency},
       NULL, &render_pass);
    return render_pass;
}

static VkAttachmentDescription2 describe(const struct attachment *attachment, VkImageLayout optimal)
{
    const struct image *image = attachment->view->image;
    const VkAttachmentLoadOp load =
        attachment->load ? VK_ATTACHMENT_LOAD_OP_LOAD : VK_ATTACHMENT_LOAD_OP_CLEAR;
    const VkImageLayout layout = image_layout_for(image, optimal);
    return (VkAttachmentDescription2){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                      .format = attachment->format,
                                      .samples = image->info.samples,
                                      .loadOp = load,
                                      .stencilLoadOp = load,
                                      .initialLayout = layout,
                                      .finalLayout = layout};
}

void subpass_change_described(struct test *t, struct pass *pass, const struct subpass_desc *desc)
{
    struct subpass_key *key = NEW(t, struct subpass_key, 1);
    key->desc = *desc;
    key->color_count = pass->color_count;
    key->count = pass->color_count + (pass->depth != NULL);
    VkImageView views[MAX_USED];
    for (uint32_t i = 0; i < key->count; i++) {
        const bool is_color = i < pass->color_count;
        const struct attachment *attachment = is_color ? &pass->desc.color[i] : &pass->desc.depth;
        views[i] = attachment->view->handle;
        key->attachments[i] =
            describe(attachment, is_color ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                          : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    }
    pass->render_pass = (VkRenderPass)cache_find(t, "changed subpass", key, sizeof *key);
    if (!pass->render_pass) {
        pass->render_pass = create_render_pass(t, key);
        CACHE_ADD(t, "changed subpass", key, sizeof *key, DestroyRenderPass, pass->render_pass);
    }
    VK(t, CreateFramebuffer, t->device,
       &(VkFramebufferCreateInfo){VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0,
                                  pass->render_pass, key->count, views, pass->desc.width,
                                  pass->desc.height, pass->desc.layers},
       NULL, &pass->framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, pass->framebuffer);
}

void subpass_barrier(struct test *t, const struct subpass_desc *desc)
{
    t->vk->CmdPipelineBarrier(t->cmd, desc->self.from, desc->self.to, desc->self.flags, 1,
                              &(VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL,
                                                 desc->self.written, desc->self.read},
                              0, NULL, 0, NULL);
}

void keep_rendering_aspects(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *aspects)
{
    (void)t;
    const VkImageAspectFlags kept = *(const VkImageAspectFlags *)aspects;
    VkPipelineRenderingCreateInfo *formats = (VkPipelineRenderingCreateInfo *)info->pNext;
    if (!(kept & VK_IMAGE_ASPECT_DEPTH_BIT))
        formats->depthAttachmentFormat = VK_FORMAT_UNDEFINED;
    if (!(kept & VK_IMAGE_ASPECT_STENCIL_BIT))
        formats->stencilAttachmentFormat = VK_FORMAT_UNDEFINED;
}
