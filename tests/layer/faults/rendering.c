/* Broken dynamic rendering, local reads, imageless framebuffers and separate layouts. */
#include "tests/layer/fault.h"

ARGUMENT_FAULT("dynamicRendering.clears_when_resuming", CmdBeginRendering,
               EDIT(pRenderingInfo)->flags = 0, .filter = "*.suspended");
ARGUMENT_FAULT("dynamicRendering.area_offset_ignored", CmdBeginRendering,
               EDIT(pRenderingInfo)->renderArea.offset.x = 0, .filter = "*.render_area");
ARGUMENT_FAULT("dynamicRendering.one_layer", CmdBeginRendering,
               EDIT(pRenderingInfo)->layerCount = 1, .filter = "*.layers");

HOOK(CmdBeginRenderPass, first_views_stick)
{
    static VkImageView first;
    VkRenderPassBeginInfo *begin = EDIT(pRenderPassBegin);
    VkRenderPassAttachmentBeginInfo *views = EDIT_CHAINED(begin, VkRenderPassAttachmentBeginInfo);
    if (views) {
        first = first ? first : views->pAttachments[0];
        views->pAttachments = &first;
    }
    PASS_ON(CmdBeginRenderPass);
}
FAULT("imagelessFramebuffer.first_view_sticks", .hooks.CmdBeginRenderPass = first_views_stick,
      .filter = "*.reused");

HOOK(CreateFramebuffer, imageless_has_one_layer)
{
    if (pCreateInfo->flags & VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT)
        EDIT(pCreateInfo)->layers = 1;
    return PASS_ON(CreateFramebuffer);
}
FAULT("imagelessFramebuffer.one_layer", .hooks.CreateFramebuffer = imageless_has_one_layer,
      .filter = "*.layers");

static void without_locations(VkGraphicsPipelineCreateInfo *info)
{
    UNCHAIN(info, VkRenderingAttachmentLocationInfo);
}
FAULT("dynamicRenderingLocalRead.locations_ignored", .graphics_pipeline = without_locations,
      .drops = "CmdSetRenderingAttachmentLocations", .filter = "*.output_locations");

static void reads_the_first_input(struct written_descriptor *descriptor)
{
    static VkImageView first;
    if (descriptor->type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT)
        descriptor->image->imageView = first = first ? first : descriptor->image->imageView;
}
FAULT("dynamicRenderingLocalRead.one_input_for_all", .descriptor = reads_the_first_input,
      .filter = "*.color.rotated.general");

HOOK(CmdPipelineBarrier, discards_both_aspects)
{
    const VkImageAspectFlags both = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    PASS_ON(CmdPipelineBarrier);
    for (const VkImageMemoryBarrier *b = pImageMemoryBarriers;
         b && b < pImageMemoryBarriers + imageMemoryBarrierCount; b++)
        if (b->oldLayout == VK_IMAGE_LAYOUT_UNDEFINED && (b->subresourceRange.aspectMask & both))
            next.CmdClearDepthStencilImage(commandBuffer, b->image, b->newLayout,
                                           &(VkClearDepthStencilValue){0}, 1,
                                           &(VkImageSubresourceRange){both, 0, 1, 0, 1});
}
FAULT("separateDepthStencilLayouts.barrier_discards_both",
      .hooks.CmdPipelineBarrier = discards_both_aspects, .filter = "*.barrier.*");

HOOK(CreateRenderPass2, depth_follows_stencil_layout)
{
    VkRenderPassCreateInfo2 *info = EDIT(pCreateInfo);
    for (EDIT_EACH(attachment, info->pAttachments, info->attachmentCount)) {
        const VkAttachmentDescriptionStencilLayout *stencil =
            CHAINED(attachment, VkAttachmentDescriptionStencilLayout);
        if (stencil && stencil->stencilInitialLayout == VK_IMAGE_LAYOUT_UNDEFINED)
            attachment->loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    }
    return PASS_ON(CreateRenderPass2);
}
FAULT("separateDepthStencilLayouts.pass_discards_both",
      .hooks.CreateRenderPass2 = depth_follows_stencil_layout, .filter = "*.render_pass.*");

HOOK(CmdBeginRendering, resolves_only_color)
{
    VkRenderingInfo *info = EDIT(pRenderingInfo);
    if (info->pDepthAttachment && info->pStencilAttachment)
        EDIT(info->pDepthAttachment)->resolveMode = EDIT(info->pStencilAttachment)->resolveMode =
            VK_RESOLVE_MODE_NONE;
    PASS_ON(CmdBeginRendering);
}
FAULT("dynamicRendering.only_color_resolved", .hooks.CmdBeginRendering = resolves_only_color,
      .filter = "*.resolved.*");

HOOK(CmdBeginRendering, clears_what_it_does_not_store)
{
    VkRenderingInfo *info = EDIT(pRenderingInfo);
    if (info->pStencilAttachment &&
        info->pStencilAttachment->storeOp == VK_ATTACHMENT_STORE_OP_NONE)
        EDIT(info->pStencilAttachment)->loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    PASS_ON(CmdBeginRendering);
}
FAULT("dynamicRendering.store_none_discards",
      .hooks.CmdBeginRendering = clears_what_it_does_not_store, .filter = "*.store_none");
