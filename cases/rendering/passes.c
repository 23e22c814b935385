/* dynamicRendering and imagelessFramebuffer: other ways to say which images a pass draws to. */
#include "cases/rendering/columns.h"

static void clear_then_load(struct test *t)
{
    struct pass *first = PASS(.color = {{RGBA8, .clear = BLUE}});
    struct pass *second = PASS(.color = {{.view = first->desc.color[0].view, .load = true}});
    for (int i = 0; i < 2; i++) {
        struct pass *pass = i ? second : first;
        pass_begin(t, pass);
        paint_columns(t, pass, canvas_pipeline(t, pass), (float)(2 + 3 * i), (float)(5 + 3 * i), 0);
        pass_end(t, pass);
    }
    expect_columns(t, image_read(t, first->color[0]), 2, 8, RED_TEXEL, BLUE_TEXEL,
                   "two passes, of which the second loads");
}

static void several_attachments(struct test *t)
{
    struct pass *pass = PASS(.color = {{VK_FORMAT_R32_UINT},
                                       {0},
                                       {VK_FORMAT_R8_UINT, .clear.color.uint32 = {5}},
                                       {VK_FORMAT_R16_UINT, .clear.color.uint32 = {6}}});
    pass_begin(t, pass);
    t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{3, 0}, {4, SIZE}});
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = "common/numbered_outputs.4.frag"),
         3);
    pass_end(t, pass);
    for (uint32_t i = 0; i < 4; i++)
        if (pass->color[i])
            expect_columns(t, image_read(t, pass->color[i]), 3, 7, TEXEL(10 + i, 0, 0, 1),
                           TEXEL(i ? 3 + i : 0, 0, 0, 1), test_format(t, "attachment %u", i));
}

/* The second rectangle lies behind the first. Both count in the stencil where they pass. */
static void depth_and_stencil(struct test *t)
{
    struct pass *pass = PASS(.color = {{RGBA8, .clear = BLUE}},
                             .depth = {depth_stencil_format(t), .clear.depthStencil = {0.75F, 9}});
    const VkStencilOpState count = {.passOp = VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                    .compareOp = VK_COMPARE_OP_ALWAYS,
                                    .writeMask = 255};
    const struct pipeline *pipeline =
        canvas_pipeline(t, pass,
                        .state.depth_stencil = {.depthTestEnable = true,
                                                .depthWriteEnable = true,
                                                .depthCompareOp = VK_COMPARE_OP_LESS,
                                                .stencilTestEnable = true,
                                                .front = count,
                                                .back = count});
    pass_begin(t, pass);
    paint_columns(t, pass, pipeline, 4, 9, 0.25F);
    paint_columns(t, pass, pipeline, 0, SIZE, 0.875F);
    pass_end(t, pass);
    expect_columns(t, image_read(t, pass->color[0]), 4, 9, RED_TEXEL, BLUE_TEXEL, "colour");
    expect_columns(t, image_read(t, pass->depth), 4, 9, TEXEL(0.25, 0, 0, 1), TEXEL(0.75, 0, 0, 1),
                   "depth");
    expect_columns(t, image_read(t, pass->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT), 4, 9,
                   TEXEL(10, 0, 0, 1), TEXEL(9, 0, 0, 1), "stencil");
}

/* Two of four samples are drawn. The target is layer 2 of level 1, whose neighbour must stay. */
static void resolve(struct test *t)
{
    struct image *target =
        image_create(t, .format = RGBA8, .width = 2 * SIZE, .height = 2 * SIZE, .layers = 3,
                     .levels = 2, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    const uint8_t *zeros = NEW(t, uint8_t, 4 * SIZE * SIZE * 3);
    image_write(t, zeros, target, .level = 1);
    struct pass *pass =
        PASS(.samples = VK_SAMPLE_COUNT_4_BIT,
             .color = {{RGBA8, .clear = BLUE,
                        .resolve_view = view_create(t, target, .level = 1, .layer = 2)}});
    pass_begin(t, pass);
    paint_columns(t, pass,
                  canvas_pipeline(t, pass, .state.multisample.pSampleMask = &(VkSampleMask){6}), 5,
                  11, 0);
    pass_end(t, pass);
    /* The average has no stated precision, but one sample more or less is a quarter. */
    const struct picture *actual = image_read(t, target, .level = 1, .layer = 2);
    struct reference *expected = reference_create(t, actual, texel_within(BLUE_TEXEL, 0.05));
    reference_fill(expected, (VkRect2D){{5, 0}, {6, SIZE}}, 0,
                   texel_within(TEXEL(0.5, 0, 0.5, 1), 0.05));
    expect_picture(t, actual, expected, "the resolved colour");
    expect_bytes(t, image_read_bytes(t, target, .level = 1, .layer_count = 2), zeros,
                 4 * SIZE * SIZE * 2, "the other layers");
}

static void layers(struct test *t)
{
    struct pass *pass = PASS(.layers = 3, .color = {{RGBA8, .clear = BLUE}});
    pass_begin(t, pass);
    paint_columns(t, pass, canvas_pipeline(t, pass), 1, 2, 0);
    pass_end(t, pass);
    expect_columns(t, image_read(t, pass->color[0]), 1, 2, RED_TEXEL, BLUE_TEXEL,
                   "three cleared layers, and a draw to the first");
}

static void secondary(struct test *t)
{
    struct pass *pass = PASS(.color = {{RGBA8, .clear = BLUE}}, .depth = {VK_FORMAT_D16_UNORM});
    pass_begin_for_secondaries(t, pass);
    VkCommandBuffer primary = secondary_begin(t, pass);
    paint_columns(t, pass, canvas_pipeline(t, pass), 6, 13, 0);
    secondary_execute(t, primary);
    pass_end(t, pass);
    expect_columns(t, image_read(t, pass->color[0]), 6, 13, RED_TEXEL, BLUE_TEXEL,
                   "a draw in a secondary command buffer");
}

static const struct variant features[] = {{"dynamicRendering"}, {"imagelessFramebuffer"}, {0}};

#define PASS_CASE(name, function)                                                                  \
    CASE("{feature}." name, function, .rule = "renderpass", .axes = {{"feature", features}})
PASS_CASE("load", clear_then_load);
PASS_CASE("attachments", several_attachments);
PASS_CASE("depth_stencil", depth_and_stencil);
PASS_CASE("resolve", resolve);
PASS_CASE("layers", layers);
PASS_CASE("secondary", secondary);

/* Both passes are recorded before either runs. */
static void one_framebuffer_two_images(struct test *t)
{
    struct pass *passes[] = {PASS(.color = {{RGBA8, .clear = BLUE}}),
                             PASS(.color = {{RGBA8, .clear = BLUE}})};
    passes[1]->framebuffer = passes[0]->framebuffer;
    for (uint32_t i = 0; i < 2; i++) {
        pass_begin(t, passes[i]);
        paint_columns(t, passes[i], canvas_pipeline(t, passes[i]), (float)(4 * i),
                      (float)(4 * i + 3), 0);
        pass_end(t, passes[i]);
    }
    for (uint32_t i = 0; i < 2; i++)
        expect_columns(t, image_read(t, passes[i]->color[0]), 4 * i, 4 * i + 3, RED_TEXEL,
                       BLUE_TEXEL, test_format(t, "image %u", i));
}

CASE("imagelessFramebuffer.reused", one_framebuffer_two_images,
     .rule = "VkRenderPassAttachmentBeginInfo");

static void viewed_in_another_format(struct test *t)
{
    const VkFormat formats[] = {VK_FORMAT_R32_UINT, RGBA8};
    struct image *image = image_create(
        t, .format = formats[0], .width = SIZE, .height = SIZE,
        .flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .next = &(VkImageFormatListCreateInfo){VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
                                               NULL, LENGTH(formats), formats});
    struct pass *pass =
        pass_create(t, .width = SIZE, .height = SIZE,
                    .color = {{.view = view_create(t, image, .format = RGBA8), .clear = BLUE}});
    const VkFramebufferAttachmentImageInfo described = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENT_IMAGE_INFO,
        NULL,
        image->info.flags,
        image->info.usage,
        SIZE,
        SIZE,
        1,
        LENGTH(formats),
        formats};
    VK(t, CreateFramebuffer, t->device,
       &(VkFramebufferCreateInfo){
           VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
           &(VkFramebufferAttachmentsCreateInfo){
               VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO, NULL, 1, &described},
           VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT, pass->render_pass, 1, NULL, SIZE, SIZE, 1},
       NULL, &pass->framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, pass->framebuffer);
    pass->desc.imageless = true;
    pass_begin(t, pass);
    paint_columns(t, pass, canvas_pipeline(t, pass), 2, 5, 0);
    pass_end(t, pass);
    expect_columns(t, image_read(t, image), 2, 5, TEXEL(0xff0000ff, 0, 0, 1),
                   TEXEL(0xffff0000, 0, 0, 1),
                   "the image, drawn to in the second format of its list");
}

CASE("imagelessFramebuffer.view_formats", viewed_in_another_format,
     .rule = "VkFramebufferAttachmentImageInfo",
     .needs = "VK_KHR_image_format_list imageViewFormatReinterpretation");
