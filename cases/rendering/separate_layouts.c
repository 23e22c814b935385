/* separateDepthStencilLayouts: one aspect changes layout, or loses its contents, without the other.
 */
#include "framework/vkfeat.h"

#define SIZE 16
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT

static VkImageLayout layout_of(VkImageAspectFlags aspect, bool read_only)
{
    if (aspect == DEPTH)
        return read_only ? VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_OPTIMAL
                         : VK_IMAGE_LAYOUT_DEPTH_ATTACHMENT_OPTIMAL;
    return read_only ? VK_IMAGE_LAYOUT_STENCIL_READ_ONLY_OPTIMAL
                     : VK_IMAGE_LAYOUT_STENCIL_ATTACHMENT_OPTIMAL;
}

static void move_aspect(struct test *t, const struct image *image, VkImageAspectFlags aspect,
                        VkImageLayout from, VkImageLayout to)
{
    const VkImageMemoryBarrier change = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                         NULL,
                                         VK_ACCESS_MEMORY_WRITE_BIT,
                                         VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                         from,
                                         to,
                                         VK_QUEUE_FAMILY_IGNORED,
                                         VK_QUEUE_FAMILY_IGNORED,
                                         image->handle,
                                         {aspect, 0, 1, 0, 1}};
    t->vk->CmdPipelineBarrier(t->cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                              VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1, &change);
}

/* Depth 0.25 and stencil 4. */
static struct pass *filled(struct test *t)
{
    struct pass *pass =
        pass_create(t, .width = SIZE, .height = SIZE,
                    .depth = {depth_stencil_format(t), .clear.depthStencil = {0.25F, 4}});
    pass_begin(t, pass);
    pass_end(t, pass);
    return pass;
}

static const VkClearValue new_values = {.depthStencil = {0.75F, 9}};

static void expect_only_changed(struct test *t, struct image *image, VkImageAspectFlags changed)
{
    for (VkImageAspectFlags aspect = DEPTH; aspect <= STENCIL; aspect *= 2) {
        const double value =
            aspect == DEPTH ? (changed == DEPTH ? 0.75 : 0.25) : (changed == STENCIL ? 9 : 4);
        const struct picture *actual = image_read(t, image, .aspect = aspect);
        expect_picture(t, actual,
                       reference_create(t, actual, texel_within(TEXEL(value, 0, 0, 1), 1e-5)), "%s",
                       aspect == DEPTH ? "depth" : "stencil");
    }
}

static void barriers(struct test *t)
{
    const VkImageAspectFlags changed = (VkImageAspectFlags)param(t, "aspect"),
                             kept = changed ^ (DEPTH | STENCIL);
    struct image *image = filled(t)->depth;
    move_aspect(t, image, kept, image->layout, layout_of(kept, false));
    move_aspect(t, image, kept, layout_of(kept, false), layout_of(kept, true));
    move_aspect(t, image, changed, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    t->vk->CmdClearDepthStencilImage(t->cmd, image->handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                                     &new_values.depthStencil, 1,
                                     &(VkImageSubresourceRange){changed, 0, 1, 0, 1});
    move_aspect(t, image, changed, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, image->layout);
    move_aspect(t, image, kept, layout_of(kept, true), image->layout);
    expect_only_changed(t, image, changed);
}

/* The pass clears one aspect, and has the other read-only. */
static void render_pass(struct test *t)
{
    const VkImageAspectFlags changed = (VkImageAspectFlags)param(t, "aspect");
    const struct pass *pass = filled(t);
    const bool depth = changed == DEPTH;
    const VkImageLayout last[] = {layout_of(DEPTH, !depth), layout_of(STENCIL, depth)};
    move_aspect(t, pass->depth, DEPTH, pass->depth->layout, last[0]);
    move_aspect(t, pass->depth, STENCIL, pass->depth->layout, last[1]);

    const VkAttachmentDescriptionStencilLayout stencil = {
        VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT, NULL,
        depth ? last[1] : VK_IMAGE_LAYOUT_UNDEFINED, last[1]};
    const VkAttachmentDescription2 attachment = {
        VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
        &stencil,
        .format = pass->desc.depth.format,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .loadOp = depth ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD,
        .stencilLoadOp = depth ? VK_ATTACHMENT_LOAD_OP_LOAD : VK_ATTACHMENT_LOAD_OP_CLEAR,
        .initialLayout = last[0],
        .finalLayout = last[0]};
    const VkAttachmentReferenceStencilLayout in_subpass = {
        VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_STENCIL_LAYOUT, NULL, last[1]};
    const VkAttachmentReference2 reference = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, &in_subpass,
                                              0, last[0]};
    run_empty_subpass(t, &attachment, &pass->desc.depth.view, 1,
                      &(VkSubpassDescription2){VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                               .pDepthStencilAttachment = &reference},
                      &new_values);

    move_aspect(t, pass->depth, DEPTH, last[0], pass->depth->layout);
    move_aspect(t, pass->depth, STENCIL, last[1], pass->depth->layout);
    expect_only_changed(t, pass->depth, changed);
}

static const struct variant aspects[] = {{"depth", DEPTH}, {"stencil", STENCIL}, {0}};

CASE("separateDepthStencilLayouts.barrier.{aspect}", barriers, .rule = "VkImageMemoryBarrier",
     .axes = {{"aspect", aspects}});
CASE("separateDepthStencilLayouts.render_pass.{aspect}", render_pass,
     .rule = "VkAttachmentDescriptionStencilLayout", .axes = {{"aspect", aspects}});
