#include "framework/pass.h"

#include "framework/format.h"
#include "framework/state.h"
#include "framework/submit.h"

/* Everything that decides a VkRenderPass. */
struct render_pass_key {
    uint32_t count, color_count, input_count, view_mask;
    VkAttachmentDescription attachments[MAX_ATTACHMENTS];
    VkAttachmentReference color[MAX_COLOR_ATTACHMENTS], resolve[MAX_COLOR_ATTACHMENTS], depth,
        inputs[MAX_INPUT_ATTACHMENTS];
};

struct attachment_list {
    struct render_pass_key key;
    struct view *views[MAX_ATTACHMENTS];
    VkImageView handles[MAX_ATTACHMENTS];
    VkClearValue clears[MAX_ATTACHMENTS];
};

void require_graphics(struct test *t)
{
    if (!(t->snapshot->queue_families[t->queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT))
        test_skip(t, "the device has no graphics queue");
}

static VkImageLayout attachment_layout(const struct view *view)
{
    return image_layout_for(view->image, format_aspects(view->format) & VK_IMAGE_ASPECT_COLOR_BIT
                                             ? VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
                                             : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
}

static VkAttachmentLoadOp load_op(const struct attachment *attachment)
{
    return attachment->load ? VK_ATTACHMENT_LOAD_OP_LOAD : VK_ATTACHMENT_LOAD_OP_CLEAR;
}

static VkAttachmentReference add_attachment(struct attachment_list *list,
                                            const struct attachment *attachment)
{
    struct view *view = attachment->view;
    if (!view)
        return (VkAttachmentReference){VK_ATTACHMENT_UNUSED};
    const uint32_t index = list->key.count++;
    const VkImageLayout layout = attachment_layout(view);
    list->views[index] = view;
    list->handles[index] = view->handle;
    list->clears[index] = attachment->clear;
    list->key.attachments[index] = (VkAttachmentDescription){
        .format = view->format,
        .samples = view->image->info.samples,
        .loadOp = load_op(attachment),
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .stencilLoadOp = load_op(attachment),
        .stencilStoreOp = VK_ATTACHMENT_STORE_OP_STORE,
        .initialLayout = layout,
        .finalLayout = layout,
    };
    return (VkAttachmentReference){index, layout};
}

static struct attachment_list *list_attachments(struct test *t, const struct pass *pass)
{
    struct attachment_list *list = NEW(t, struct attachment_list, 1);
    list->key.color_count = pass->color_count;
    list->key.view_mask = pass->desc.view_mask;
    for (uint32_t i = 0; i < pass->color_count; i++) {
        const struct attachment *color = &pass->desc.color[i];
        list->key.color[i] = add_attachment(list, color);
        list->key.resolve[i] =
            add_attachment(list, &(struct attachment){.view = color->resolve_view, .load = true});
    }
    list->key.depth = add_attachment(list, &pass->desc.depth);
    for (uint32_t i = 0; i < MAX_INPUT_ATTACHMENTS && pass->desc.inputs[i]; i++)
        list->key.inputs[list->key.input_count++] =
            add_attachment(list, &(struct attachment){.view = pass->desc.inputs[i], .load = true});
    return list;
}

static VkRenderPass shared_render_pass(struct test *t, const struct render_pass_key *key)
{
    VkRenderPass render_pass = (VkRenderPass)cache_find(t, "render pass", key, sizeof *key);
    if (render_pass)
        return render_pass;
    const VkSubpassDescription subpass = {
        .inputAttachmentCount = key->input_count,
        .pInputAttachments = key->inputs,
        .colorAttachmentCount = key->color_count,
        .pColorAttachments = key->color,
        .pResolveAttachments = key->color_count ? key->resolve : NULL,
        .pDepthStencilAttachment = &key->depth,
    };
    const VkRenderPassMultiviewCreateInfo multiview = {
        VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, NULL, 1, &key->view_mask};
    const VkRenderPassCreateInfo info = {
        VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        key->view_mask ? &multiview : NULL,
        .attachmentCount = key->count,
        .pAttachments = key->attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    VK(t, CreateRenderPass, t->device, &info, NULL, &render_pass);
    CACHE_ADD(t, "render pass", key, sizeof *key, DestroyRenderPass, render_pass);
    return render_pass;
}

/* With multiview, the view mask selects the layers. */
static uint32_t framebuffer_layers(const struct pass *pass)
{
    return pass->desc.view_mask ? 1 : pass->desc.layers;
}

static VkFramebufferAttachmentImageInfo describe_for_framebuffer(const struct view *view)
{
    const VkExtent3D extent = image_extent(view->image, view->range.baseMipLevel);
    return (VkFramebufferAttachmentImageInfo){VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
                                              NULL,
                                              view->image->info.flags,
                                              view->image->info.usage,
                                              extent.width,
                                              extent.height,
                                              view->range.layerCount,
                                              1,
                                              &view->format};
}

static void create_framebuffer(struct test *t, struct pass *pass)
{
    const struct attachment_list *list = list_attachments(t, pass);
    VkFramebufferAttachmentImageInfo images[MAX_ATTACHMENTS];
    for (uint32_t i = 0; i < list->key.count; i++)
        images[i] = describe_for_framebuffer(list->views[i]);
    const VkFramebufferAttachmentsCreateInfo imageless = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, NULL, list->key.count, images};
    pass->render_pass = shared_render_pass(t, &list->key);
    const VkFramebufferCreateInfo info = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        pass->desc.imageless ? &imageless : NULL,
        .flags = pass->desc.imageless ? VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT : 0,
        .renderPass = pass->render_pass,
        .attachmentCount = list->key.count,
        .pAttachments = pass->desc.imageless ? NULL : list->handles,
        .width = pass->desc.width,
        .height = pass->desc.height,
        .layers = framebuffer_layers(pass),
    };
    VK(t, CreateFramebuffer, t->device, &info, NULL, &pass->framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, pass->framebuffer);
}

static struct image *complete_attachment(struct test *t, const struct pass_desc *desc,
                                         struct attachment *attachment, VkImageUsageFlags usage)
{
    if (!attachment->view && !attachment->format)
        return NULL;
    if (!attachment->view)
        attachment->view = view_create(
            t, image_create(t, .format = attachment->format, .usage = usage | attachment->usage,
                            .width = desc->width, .height = desc->height, .layers = desc->layers,
                            .samples = desc->samples));
    attachment->format = attachment->view->format;
    return attachment->view->image;
}

struct pass *pass_create_described(struct test *t, const struct pass_desc *desc)
{
    require_graphics(t);
    struct pass *pass = NEW(t, struct pass, 1);
    pass->desc = *desc;
    pass->desc.dynamic_rendering |= t->state->only_dynamic_rendering;
    for (uint32_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
        pass->color[i] =
            complete_attachment(t, desc, &pass->desc.color[i], VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
        if (pass->color[i])
            pass->color_count = i + 1;
    }
    pass->depth = complete_attachment(t, desc, &pass->desc.depth,
                                      VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    if (!pass->desc.dynamic_rendering)
        create_framebuffer(t, pass);
    return pass;
}

static VkRenderingAttachmentInfo rendering_attachment(const struct attachment *attachment,
                                                      VkImageAspectFlags aspect)
{
    VkRenderingAttachmentInfo info = {VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                      .loadOp = load_op(attachment),
                                      .clearValue = attachment->clear};
    if (!attachment->view || !(format_aspects(attachment->format) & aspect))
        return info;
    info.imageView = attachment->view->handle;
    info.imageLayout = attachment_layout(attachment->view);
    if (attachment->resolve_view) {
        enum numeric_format numeric = format_find(attachment->format)->components[0].numeric;
        info.resolveMode = numeric == NUMERIC_UINT || numeric == NUMERIC_SINT
                               ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
                               : VK_RESOLVE_MODE_AVERAGE_BIT;
        info.resolveImageView = attachment->resolve_view->handle;
        info.resolveImageLayout = attachment_layout(attachment->resolve_view);
    }
    return info;
}

static VkRect2D whole_area(const struct pass *pass)
{
    return (VkRect2D){{0, 0}, {pass->desc.width, pass->desc.height}};
}

struct rendering *pass_rendering(struct test *t, struct pass *pass)
{
    if (pass->rendering)
        return pass->rendering;
    struct rendering *rendering = pass->rendering = NEW(t, struct rendering, 1);
    for (uint32_t i = 0; i < pass->color_count; i++)
        rendering->color[i] = rendering_attachment(&pass->desc.color[i], VK_IMAGE_ASPECT_COLOR_BIT);
    rendering->depth = rendering_attachment(&pass->desc.depth, VK_IMAGE_ASPECT_DEPTH_BIT);
    rendering->stencil = rendering_attachment(&pass->desc.depth, VK_IMAGE_ASPECT_STENCIL_BIT);
    rendering->info = (VkRenderingInfo){
        VK_STRUCTURE_TYPE_RENDERING_INFO,          .renderArea = whole_area(pass),
        .layerCount = framebuffer_layers(pass),    .viewMask = pass->desc.view_mask,
        .colorAttachmentCount = pass->color_count, .pColorAttachments = rendering->color,
        .pDepthAttachment = &rendering->depth,     .pStencilAttachment = &rendering->stencil,
    };
    return rendering;
}

static void begin_rendering(struct test *t, struct pass *pass, VkSubpassContents contents)
{
    VkRenderingInfo info = pass_rendering(t, pass)->info;
    if (contents != VK_SUBPASS_CONTENTS_INLINE)
        info.flags |= VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
    t->vk->CmdBeginRendering(t->cmd, &info);
}

static void begin(struct test *t, struct pass *pass, VkSubpassContents contents)
{
    const struct attachment_list *list = list_attachments(t, pass);
    barrier(t);
    for (uint32_t i = 0; i < list->key.count; i++) {
        pass->resting_layouts[i] = list->views[i]->image->layout;
        image_transition(t, list->views[i]->image, attachment_layout(list->views[i]));
    }
    t->state->open_pass = pass;
    if (pass->desc.dynamic_rendering) {
        begin_rendering(t, pass, contents);
        return;
    }
    const VkRenderPassAttachmentBeginInfo views = {
        VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO, NULL, list->key.count, list->handles};
    const VkRenderPassBeginInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        pass->desc.imageless ? &views : NULL,
                                        pass->render_pass,
                                        pass->framebuffer,
                                        whole_area(pass),
                                        list->key.count,
                                        list->clears};
    t->vk->CmdBeginRenderPass(t->cmd, &info, contents);
}

void pass_set_viewport(struct test *t, const struct pass *pass)
{
    const VkRect2D area = whole_area(pass);
    t->vk->CmdSetViewport(
        t->cmd, 0, 1,
        &(VkViewport){0, 0, (float)area.extent.width, (float)area.extent.height, 0, 1});
    t->vk->CmdSetScissor(t->cmd, 0, 1, &area);
}

void pass_begin(struct test *t, struct pass *pass)
{
    begin(t, pass, VK_SUBPASS_CONTENTS_INLINE);
    pass_set_viewport(t, pass);
}

void pass_begin_for_secondaries(struct test *t, struct pass *pass)
{
    begin(t, pass, VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS);
}

void pass_begin_for_both(struct test *t, struct pass *pass)
{
    if (pass->desc.dynamic_rendering)
        pass_rendering(t, pass)->info.flags |= VK_RENDERING_CONTENTS_INLINE_BIT_KHR;
    begin(t, pass, VK_SUBPASS_CONTENTS_INLINE_AND_SECONDARY_COMMAND_BUFFERS_KHR);
    pass_set_viewport(t, pass);
}

void pass_end(struct test *t, struct pass *pass)
{
    if (pass->desc.dynamic_rendering)
        t->vk->CmdEndRendering(t->cmd);
    else
        t->vk->CmdEndRenderPass(t->cmd);
    t->state->open_pass = NULL;
    barrier(t);
    /* Backwards, so that an image attached twice ends in the layout that it first had. */
    const struct attachment_list *list = list_attachments(t, pass);
    for (uint32_t i = list->key.count; i-- > 0;)
        image_transition(t, list->views[i]->image, pass->resting_layouts[i]);
}
