/* dynamicRenderingUnusedAttachments: a pipeline may have formats for attachments that the pass
 * lacks, and lack formats for those that it has. Only what both have is written. */
#include "framework/subpass.h"
#include "framework/vkfeat.h"

#define COLORS 4
#define DEPTH (1U << COLORS)
#define STENCIL (2U << COLORS)
#define ALL (0xfU | DEPTH | STENCIL)
#define CLEARED 5

/* `used` has a bit for each colour attachment, then for depth and stencil. The colour count ends
 * with the last one that is used. */
static struct pass *pass_with(struct test *t, uint32_t used)
{
    struct pass_desc desc = {2, 2, 1, VK_SAMPLE_COUNT_1_BIT, .dynamic_rendering = true};
    for (uint32_t i = 0; i < COLORS; i++)
        if (used >> i & 1)
            desc.color[i] =
                (struct attachment){VK_FORMAT_R32_UINT, .clear.color.uint32 = {CLEARED}};
    if (used & (DEPTH | STENCIL))
        desc.depth =
            (struct attachment){depth_stencil_format(t), .clear.depthStencil = {1, CLEARED}};
    struct pass *pass = pass_create_described(t, &desc);
    struct rendering *rendering = pass_rendering(t, pass);
    if (!(used & DEPTH))
        rendering->depth.imageView = VK_NULL_HANDLE;
    if (!(used & STENCIL))
        rendering->info.pStencilAttachment = NULL;
    return pass;
}

/* An attachment without a format must not be written (VUID-vkCmdDraw-pColorAttachments-08963). */
static struct pipeline *pipeline_with(struct test *t, uint32_t used)
{
    const VkStencilOpState replace = {.passOp = VK_STENCIL_OP_REPLACE,
                                      .compareOp = VK_COMPARE_OP_ALWAYS,
                                      .writeMask = 0xff,
                                      .reference = 9};
    const VkImageAspectFlags aspects = (used & DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) |
                                       (used & STENCIL ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    struct pipeline_desc *desc =
        PIPELINE_DESC(.pass = pass_with(t, used), .vertex = "common/fullscreen.vert",
                      .fragment = "common/numbered_outputs.4.frag",
                      .adjust = keep_rendering_aspects, .adjust_data = &aspects,
                      .state.depth_stencil = {.depthTestEnable = (used & DEPTH) != 0,
                                              .depthWriteEnable = (used & DEPTH) != 0,
                                              .depthCompareOp = VK_COMPARE_OP_LESS,
                                              .stencilTestEnable = (used & STENCIL) != 0,
                                              .front = replace,
                                              .back = replace});
    desc->pass->color_count = COLORS;
    for (uint32_t i = 0; i < COLORS; i++)
        desc->state.blend[i].masked = used >> i & 1 ? 0 : 0xf;
    return pipeline_create_described(t, desc);
}

static void expect_value(struct test *t, struct image *image, VkImageAspectFlags aspect,
                         double value, const char *what)
{
    const struct picture *actual = image_read(t, image, .aspect = aspect);
    expect_picture(t, actual, reference_create(t, actual, texel_exactly(TEXEL(value, 0, 0, 1))),
                   "%s", what);
}

static void writes_what_both_have(struct test *t)
{
    static const uint32_t passes[] = {ALL, 0xf, 0x5 | DEPTH,    0xa | STENCIL,
                                      0x8, 0x1, DEPTH | STENCIL};
    const uint32_t in_pipeline = (uint32_t)param(t, "pipeline");
    const struct pipeline *pipeline = pipeline_with(t, in_pipeline);
    for (size_t p = 0; p < LENGTH(passes); p++) {
        test_doing(t, "attachments %#x in the pipeline and %#x in the pass", in_pipeline,
                   passes[p]);
        const uint32_t both = in_pipeline & passes[p];
        struct pass *pass = pass_with(t, passes[p]);
        pass_begin(t, pass);
        draw(t, pipeline, 3);
        pass_end(t, pass);
        for (uint32_t i = 0; i < COLORS; i++)
            if (pass->color[i])
                expect_value(t, pass->color[i], 0, both >> i & 1 ? 10 + i : CLEARED,
                             test_format(t, "colour attachment %u", i));
        if (passes[p] & DEPTH)
            expect_value(t, pass->depth, VK_IMAGE_ASPECT_DEPTH_BIT, !(both & DEPTH), "depth");
        if (passes[p] & STENCIL)
            expect_value(t, pass->depth, VK_IMAGE_ASPECT_STENCIL_BIT, both & STENCIL ? 9 : CLEARED,
                         "stencil");
    }
}

static const struct variant pipelines[] = {
    {"all", ALL},
    {"colors", 0xf},
    {"even_and_stencil", 0x5 | STENCIL, "independentBlend"},
    {"odd_and_depth", 0xa | DEPTH, "independentBlend"},
    {"two_colors", 0x3, "independentBlend"},
    {"no_color", DEPTH | STENCIL},
    {0},
};

CASE("dynamicRenderingUnusedAttachments.{pipeline}", writes_what_both_have,
     .rule = "features-dynamicRenderingUnusedAttachments", .needs = "dynamicRendering",
     .axes = {{"pipeline", pipelines}});
