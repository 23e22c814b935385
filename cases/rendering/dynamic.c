/* dynamicRendering: what only VkRenderingInfo can say. */
#include "cases/rendering/columns.h"

static void expect_depth_stencil(struct test *t, struct image *image, double depth, double stencil)
{
    expect_columns(t, image_read(t, image), 0, 0, TEXEL(0), TEXEL(depth, 0, 0, 1), "depth");
    expect_columns(t, image_read(t, image, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT), 0, 0, TEXEL(0),
                   TEXEL(stencil, 0, 0, 1), "stencil");
}

static void render_area(struct test *t)
{
    struct pass *pass = cleared(t, PASS(.color = {{RGBA8, .clear = BLUE}}));
    pass_rendering(t, pass)->info.renderArea = (VkRect2D){{3, 0}, {7, SIZE}};
    pass_rendering(t, pass)->color[0].clearValue = (VkClearValue){.color.float32 = {1, 0, 0, 1}};
    expect_columns(t, image_read(t, cleared(t, pass)->color[0]), 3, 10, RED_TEXEL, BLUE_TEXEL,
                   "a clear of the render area");
}

static void one_aspect_attached(struct test *t)
{
    struct pass *pass =
        cleared(t, PASS(.depth = {depth_stencil_format(t), .clear.depthStencil = {0.75F, 9}}));
    struct rendering *rendering = pass_rendering(t, pass);
    const bool keeps_depth = param(t, "aspect");
    rendering->depth.clearValue = rendering->stencil.clearValue =
        (VkClearValue){.depthStencil = {0.25F, 4}};
    *(keeps_depth ? &rendering->info.pDepthAttachment : &rendering->info.pStencilAttachment) = NULL;
    cleared(t, pass);
    expect_depth_stencil(t, pass->depth, keeps_depth ? 0.75 : 0.25, keeps_depth ? 4 : 9);
}

/* A view's aspect mask is ignored: the slot that it is in decides. */
static void view_of_one_aspect(struct test *t)
{
    struct image *image =
        image_create(t, .format = depth_stencil_format(t), .width = SIZE, .height = SIZE,
                     .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    cleared(t, PASS(.depth = {.view = view_create(t, image), .clear.depthStencil = {0.75F, 9}}));
    struct view *view = view_create(t, image,
                                    .aspect = param(t, "aspect") ? VK_IMAGE_ASPECT_STENCIL_BIT
                                                                 : VK_IMAGE_ASPECT_DEPTH_BIT);
    cleared(t, PASS(.depth = {.view = view, .clear.depthStencil = {0.25F, 4}}));
    expect_depth_stencil(t, image, 0.25, 4);
}

/* With neither a clear nor a write, STORE_OP_NONE keeps what the attachment held. */
static void depth_only_read(struct test *t)
{
    struct pass *first =
        cleared(t, PASS(.depth = {depth_stencil_format(t), .clear.depthStencil = {0.75F, 9}}));
    struct pass *pass = PASS(.color = {{RGBA8, .clear = BLUE}},
                             .depth = {.view = first->desc.depth.view, .load = true});
    struct rendering *rendering = pass_rendering(t, pass);
    rendering->depth.storeOp = rendering->stencil.storeOp = VK_ATTACHMENT_STORE_OP_NONE;
    const struct pipeline *pipeline = canvas_pipeline(
        t, pass,
        .state.depth_stencil = {.depthTestEnable = true, .depthCompareOp = VK_COMPARE_OP_LESS});
    pass_begin(t, pass);
    paint_columns(t, pass, pipeline, 4, 9, 0.25F);
    paint_columns(t, pass, pipeline, 0, SIZE, 0.875F);
    pass_end(t, pass);
    expect_columns(t, image_read(t, pass->color[0]), 4, 9, RED_TEXEL, BLUE_TEXEL, "colour");
    expect_depth_stencil(t, pass->depth, 0.75, 9);
}

/* Depth and stencil have a resolve mode each. The aspect without one ignores its resolve view. */
static void one_aspect_resolved(struct test *t)
{
    const bool is_stencil = param(t, "aspect");
    const VkPhysicalDeviceDepthStencilResolveProperties *modes =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES);
    struct pass *target =
        cleared(t, PASS(.depth = {depth_stencil_format(t), .clear.depthStencil = {0.75F, 9}}));
    struct pass *pass = PASS(.samples = VK_SAMPLE_COUNT_4_BIT,
                             .depth = {depth_stencil_format(t), .clear.depthStencil = {0.25F, 4}});
    image_transition(t, target->depth, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
    struct rendering *rendering = pass_rendering(t, pass);
    VkRenderingAttachmentInfo *slots[] = {&rendering->depth, &rendering->stencil};
    for (int i = 0; i < 2; i++) {
        slots[i]->resolveMode = i == is_stencil || !modes->independentResolveNone
                                    ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
                                    : VK_RESOLVE_MODE_NONE;
        slots[i]->resolveImageView = target->desc.depth.view->handle;
        slots[i]->resolveImageLayout = target->depth->layout;
    }
    cleared(t, pass);
    expect_depth_stencil(t, target->depth, slots[0]->resolveMode ? 0.25 : 0.75,
                         slots[1]->resolveMode ? 4 : 9);
}

static void without_formats(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *unused)
{
    (void)t, (void)unused;
    info->pNext = NULL;
}

static void no_attachments(struct test *t)
{
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0);
    struct pass *pass = PASS(.layers = 1);
    pass_begin(t, pass);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, VK_QUERY_CONTROL_PRECISE_BIT);
    paint_columns(t, pass, canvas_pipeline(t, pass, .adjust = without_formats), 3, 8, 0);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    pass_end(t, pass);
    expect_equal(t, *query_results(t, pool, 0, 0), 5 * SIZE, "the number of samples drawn");
}

enum { PARTS = 3 };
enum place { ONE_BUFFER, PRIMARIES, SECONDARIES };

/* A resumed pass does not clear again. */
static void record_part(struct test *t, struct pass *pass, int part)
{
    VkRenderingInfo info = pass_rendering(t, pass)->info;
    info.flags = (part > 0 ? VK_RENDERING_RESUMING_BIT : 0) |
                 (part < PARTS - 1 ? VK_RENDERING_SUSPENDING_BIT : 0);
    t->vk->CmdBeginRendering(t->cmd, &info);
    pass_set_viewport(t, pass);
    paint_columns(t, pass, canvas_pipeline(t, pass), (float)(1 + 2 * part), (float)(3 + 2 * part),
                  0);
    t->vk->CmdEndRendering(t->cmd);
}

static void suspend_and_resume(struct test *t)
{
    const enum place place = (enum place)param(t, "place");
    struct pass *pass = PASS(.color = {{RGBA8, .clear = BLUE}});
    image_transition(t, pass->color[0], VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    VkCommandBuffer parts[PARTS], ordinary = t->cmd;
    for (int part = 0; part < PARTS; part++) {
        if (place == PRIMARIES)
            t->cmd = command_buffer_begin(t);
        else if (place == SECONDARIES)
            secondary_begin(t, NULL);
        record_part(t, pass, part);
        parts[part] = t->cmd;
        if (place != ONE_BUFFER)
            VK(t, EndCommandBuffer, t->cmd);
        t->cmd = ordinary;
    }
    if (place == SECONDARIES)
        t->vk->CmdExecuteCommands(t->cmd, PARTS, parts);
    submit(t);
    if (place == PRIMARIES)
        VK(t, QueueSubmit, t->queue, 1,
           &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = PARTS,
                           .pCommandBuffers = parts},
           NULL);
    expect_columns(t, image_read(t, pass->color[0]), 1, 7, RED_TEXEL, BLUE_TEXEL,
                   "a pass in three parts");
}

static const struct variant places[] = {{"suspended", ONE_BUFFER},
                                        {"suspended_across_primaries", PRIMARIES},
                                        {"suspended_across_secondaries", SECONDARIES},
                                        {0}};
static const struct variant aspects[] = {{"depth_only", false}, {"stencil_only", true}, {0}};

CASE("dynamicRendering.render_area", render_area, .rule = "VkRenderingInfo");
CASE("dynamicRendering.{aspect}", one_aspect_attached, .rule = "VkRenderingInfo",
     .axes = {{"aspect", aspects}});
CASE("dynamicRendering.view.{aspect}", view_of_one_aspect, .rule = "VkRenderingInfo",
     .axes = {{"aspect", aspects}});
CASE("dynamicRendering.resolved.{aspect}", one_aspect_resolved, .rule = "VkRenderingAttachmentInfo",
     .axes = {{"aspect", aspects}});
CASE("dynamicRendering.store_none", depth_only_read, .rule = "VkAttachmentStoreOp");
CASE("dynamicRendering.no_attachments", no_attachments, .rule = "VkPipelineRenderingCreateInfo",
     .needs = "occlusionQueryPrecise");
CASE("dynamicRendering.{place}", suspend_and_resume, .rule = "renderpass-suspension",
     .axes = {{"place", places}});
