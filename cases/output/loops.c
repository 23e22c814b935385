/* Fragment shaders that read the attachment that they draw to.
 * attachmentFeedbackLoopLayout and its dynamic state: with barriers, mostly through a sampler.
 * rasterizationOrder*AttachmentAccess: as an input attachment, in primitive order without any. */
#include "framework/subpass.h"
#include "framework/vkfeat.h"

#define WIDTH 20
#define HEIGHT 9
#define CLEAR_CODE 51

#define COLOR VK_IMAGE_ASPECT_COLOR_BIT
#define DEPTH VK_IMAGE_ASPECT_DEPTH_BIT
#define STENCIL VK_IMAGE_ASPECT_STENCIL_BIT

/* Each sample holds a code: a stencil value, or so many 255ths. */
struct loop {
    VkImageAspectFlags aspect;
    struct image *image;
    struct pass *pass;
    uint8_t *codes; /* by sample, row and column */
    uint32_t count;
};

/* A single sample starts with a code of its own; multisampled images are cleared. */
static struct loop loop_create(struct test *t, VkImageAspectFlags aspect, VkImageUsageFlags usage,
                               VkSampleCountFlagBits samples, bool dynamic_rendering)
{
    struct loop loop = {aspect, .count = WIDTH * HEIGHT * samples};
    const VkFormat format = aspect == COLOR   ? VK_FORMAT_R16_SFLOAT
                            : aspect == DEPTH ? VK_FORMAT_D16_UNORM
                                              : depth_stencil_format(t);
    const struct attachment attachment = {format, usage | VK_IMAGE_USAGE_SAMPLED_BIT,
                                          .clear.color = {{CLEAR_CODE / 255.0F}},
                                          .load = samples == 1},
                            none = {0};
    loop.pass = pass_create(t, .width = WIDTH, .height = HEIGHT, .samples = samples,
                            .color = {aspect == COLOR ? attachment : none},
                            .depth = aspect == COLOR ? none : attachment,
                            .dynamic_rendering = dynamic_rendering);
    loop.image = aspect == COLOR ? loop.pass->color[0] : loop.pass->depth;
    loop.codes = NEW(t, uint8_t, loop.count);
    uint16_t *halves = NEW(t, uint16_t, loop.count);
    for (uint32_t i = 0; i < loop.count; i++) {
        loop.codes[i] = samples == 1 ? (uint8_t)scramble(i) : CLEAR_CODE;
        halves[i] = (uint16_t)(aspect == DEPTH
                                   ? 257U * loop.codes[i]
                                   : small_float_encode(loop.codes[i] / 255.0, 16, ROUND_NEAREST));
    }
    if (samples == 1)
        image_write(t, aspect == STENCIL ? (void *)loop.codes : halves, loop.image,
                    .aspect = aspect);
    return loop;
}

/* Stencil is incremented unless the shader discards. */
static struct pipeline *loop_pipeline(struct test *t, const struct loop *loop, const char *source,
                                      struct pipeline_desc *desc)
{
    const VkStencilOpState increment = {.passOp = VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                        .compareOp = VK_COMPARE_OP_ALWAYS,
                                        .writeMask = 0xff};
    VkPipelineDepthStencilStateCreateInfo *tests = &desc->state.depth_stencil;
    tests->depthTestEnable = tests->depthWriteEnable = loop->aspect == DEPTH;
    tests->depthCompareOp = VK_COMPARE_OP_ALWAYS;
    tests->stencilTestEnable = loop->aspect == STENCIL;
    tests->front = tests->back = increment;
    desc->pass = loop->pass;
    desc->vertex = "output/loop.vert";
    desc->fragment = test_format(t, "output/loop.%s.%s.frag", source,
                                 loop->aspect == COLOR   ? "color"
                                 : loop->aspect == DEPTH ? "depth"
                                                         : "stencil");
    desc->push = WORDS(0);
    return pipeline_create_described(t, desc);
}

/* What triangle `number` does to the columns from `left` to before `right`. */
static void model(const struct loop *loop, uint32_t number, uint32_t left, uint32_t right,
                  int shift)
{
    for (uint32_t i = 0; i < loop->count; i++) {
        if (i % WIDTH < left || i % WIDTH >= right)
            continue;
        const uint32_t next =
            (3U * loop->codes[(int)i + shift] + number + i / (WIDTH * HEIGHT)) % 251;
        loop->codes[i] =
            (uint8_t)(loop->aspect == STENCIL ? loop->codes[i] + (next % 4 ? 1U : 0U) : next);
    }
}

static void expect_codes(struct test *t, const struct loop *loop)
{
    const struct picture *actual = loop->aspect == STENCIL
                                       ? image_read(t, loop->image, .aspect = STENCIL)
                                       : samples_read(t, loop->image);
    struct reference *expected = reference_create(t, actual, texel_anything());
    const double unit = loop->aspect == STENCIL ? 1 : 1.0 / 255;
    for (uint32_t i = 0; i < loop->count; i++)
        expected->ranges[i] = texel_within(TEXEL(loop->codes[i] * unit, 0, 0, 1), 0.4 * unit);
    expect_picture(t, actual, expected, "values that each triangle made from those before it");
}

enum between { BARRIERS, INPUT_BARRIERS, PASSES, DYNAMIC_PASSES };

/* Each fragment reads its own pixel, until the last step draws on the left from the right half,
 * which must then lie outside the render area. An input attachment cannot do that. */
static const struct {
    uint32_t left, right;
    int shift;
} steps[] = {{0, WIDTH, 0}, {3, WIDTH - 2, 0}, {0, WIDTH, 0}, {0, WIDTH / 4, WIDTH / 2}};

static struct subpass_desc feedback_dependency(VkImageAspectFlags aspect, bool as_input)
{
    const VkPipelineStageFlags tests =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT;
    const VkPipelineStageFlags stages =
        VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
        (aspect == COLOR ? VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT : tests);
    const VkAccessFlags write = aspect == COLOR ? VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT
                                                : VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    return (struct subpass_desc){
        .reads_attachments = as_input,
        .self = {stages, stages, write,
                 write |
                     (as_input ? VK_ACCESS_INPUT_ATTACHMENT_READ_BIT : VK_ACCESS_SHADER_READ_BIT),
                 VK_DEPENDENCY_BY_REGION_BIT | VK_DEPENDENCY_FEEDBACK_LOOP_BIT_EXT}};
}

static void feeds_back(struct test *t)
{
    const VkImageAspectFlags aspect = (VkImageAspectFlags)param(t, "aspect");
    const enum between between = (enum between)param(t, "between");
    const bool dynamic = test_enabled(t, "attachmentFeedbackLoopDynamicState");
    const bool as_input = between == INPUT_BARRIERS;
    const struct loop loop = loop_create(t, aspect,
                                         VK_IMAGE_USAGE_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT |
                                             (as_input ? VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT : 0),
                                         1, between == DYNAMIC_PASSES);
    image_transition(t, loop.image, VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT);
    const struct subpass_desc dependency = feedback_dependency(aspect, as_input);
    if (between != DYNAMIC_PASSES)
        subpass_change_described(t, loop.pass, &dependency);
    struct view *view = view_create(t, loop.image, .aspect = aspect);
    const struct pipeline *pipeline = loop_pipeline(
        t, &loop, as_input ? "input" : "sampled",
        PIPELINE_DESC(.bindings =
                          bindings_create(t, as_input ? input_attachment(view)
                                                      : combined_sampler(view, nearest_sampler(t))),
                      .state.dynamic = {dynamic
                                            ? VK_DYNAMIC_STATE_ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT
                                            : 0},
                      .flags =
                          dynamic ? 0
                          : aspect == COLOR
                              ? VK_PIPELINE_CREATE_COLOR_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT
                              : VK_PIPELINE_CREATE_DEPTH_STENCIL_ATTACHMENT_FEEDBACK_LOOP_BIT_EXT));
    pass_begin(t, loop.pass);
    for (uint32_t i = 0; i < LENGTH(steps) - as_input; i++) {
        if (i && between < PASSES && !steps[i].shift) {
            subpass_barrier(t, &dependency);
        } else if (i) {
            pass_end(t, loop.pass);
            loop.pass->desc.width = WIDTH - (uint32_t)steps[i].shift;
            loop.pass->rendering = NULL;
            pass_begin(t, loop.pass);
        }
        pipeline_bind(t, pipeline);
        push_constants(t, pipeline, WORDS((uint32_t)steps[i].shift));
        t->vk->CmdSetScissor(
            t->cmd, 0, 1,
            &(VkRect2D){{(int32_t)steps[i].left}, {steps[i].right - steps[i].left, HEIGHT}});
        if (dynamic) {
            t->vk->CmdSetAttachmentFeedbackLoopEnableEXT(t->cmd, VK_IMAGE_ASPECT_NONE);
            t->vk->CmdSetAttachmentFeedbackLoopEnableEXT(t->cmd, aspect);
        }
        t->vk->CmdDraw(t->cmd, 3, 1, 3 * i, 0);
        model(&loop, i, steps[i].left, steps[i].right, steps[i].shift);
    }
    pass_end(t, loop.pass);
    image_transition(t, loop.image, VK_IMAGE_LAYOUT_GENERAL);
    expect_codes(t, &loop);
}

static void order_color_access(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    (void)t, (void)data;
    ((VkPipelineColorBlendStateCreateInfo *)info->pColorBlendState)->flags =
        VK_PIPELINE_COLOR_BLEND_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_ACCESS_BIT_EXT;
}

struct overlap {
    uint32_t draws, instances, triangles;
};

static void reads_in_order(struct test *t, VkImageAspectFlags aspect)
{
    const struct overlap *overlap = param_data(t, "overlap");
    const VkSampleCountFlagBits samples = (VkSampleCountFlagBits)param(t, "overlap");
    const bool dynamic = test_enabled(t, "dynamicRenderingLocalRead");
    const struct loop loop =
        loop_create(t, aspect, VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT, samples, dynamic);
    /* Both kinds of flag come in the order of the aspects. */
    if (!dynamic)
        subpass_change(
            t, loop.pass, .reads_attachments = true,
            .flags = aspect *
                     VK_SUBPASS_DESCRIPTION_RASTERIZATION_ORDER_ATTACHMENT_COLOR_ACCESS_BIT_EXT);
    /* With dynamic rendering, only colour has an input index by default. */
    const uint32_t index = 0;
    const VkRenderingInputAttachmentIndexInfo inputs = {
        VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO,
        .pDepthInputAttachmentIndex = &index, .pStencilInputAttachmentIndex = &index};
    const bool maps_inputs = dynamic && aspect != COLOR;
    const struct pipeline *pipeline = loop_pipeline(
        t, &loop, samples == 1 ? "input" : "samples",
        PIPELINE_DESC(
                .bindings = bindings_create(
                    t, input_attachment(view_create(t, loop.image, .aspect = aspect))),
                .next = maps_inputs ? &inputs : NULL,
                .adjust = aspect == COLOR ? order_color_access : NULL,
                .state.depth_stencil.flags =
                    aspect / DEPTH *
                    VK_PIPELINE_DEPTH_STENCIL_STATE_CREATE_RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS_BIT_EXT));
    pass_begin(t, loop.pass);
    pipeline_bind(t, pipeline);
    if (maps_inputs)
        t->vk->CmdSetRenderingInputAttachmentIndices(t->cmd, &inputs);
    for (uint32_t d = 0; d < overlap->draws; d++) {
        t->vk->CmdDraw(t->cmd, 3 * overlap->triangles, overlap->instances, 3 * d, 0);
        for (uint32_t i = 0; i < overlap->instances * overlap->triangles; i++)
            model(&loop, d + i % overlap->triangles + i / overlap->triangles * 10, 0, WIDTH, 0);
    }
    pass_end(t, loop.pass);
    expect_codes(t, &loop);
}

static void reads_color_in_order(struct test *t)
{
    reads_in_order(t, COLOR);
}

static void reads_depth_in_order(struct test *t)
{
    reads_in_order(t, DEPTH);
}

static void reads_stencil_in_order(struct test *t)
{
    reads_in_order(t, STENCIL);
}

#define RENDER_PASS_2 "VK_KHR_create_renderpass2"
static const struct variant aspects[] = {
    {"color", COLOR}, {"depth", DEPTH}, {"stencil", STENCIL}, {0}};
static const struct variant separations[] = {
    {"barriers", BARRIERS, RENDER_PASS_2},
    {"input_attachment", INPUT_BARRIERS, RENDER_PASS_2},
    {"passes", PASSES, RENDER_PASS_2},
    {"dynamic_rendering", DYNAMIC_PASSES, "dynamicRendering"},
    {0},
};
#define OVERLAP(...) (&(const struct overlap){__VA_ARGS__})
static const struct variant overlaps[] = {
    {"multisampled", 4, "sampleRateShading", OVERLAP(2, 2, 3)},
    {"primitives", 1, NULL, OVERLAP(1, 1, 40)},
    {"instances", 1, NULL, OVERLAP(1, 9, 2)},
    {"draws", 1, NULL, OVERLAP(12, 1, 1)},
    {0},
};

CASE("attachmentFeedbackLoopLayout.{aspect}.{between}", feeds_back,
     .rule = "renderpass-feedbackloop", .axes = {{"aspect", aspects}, {"between", separations}});
CASE("attachmentFeedbackLoopDynamicState.{aspect}.{between}", feeds_back,
     .rule = "vkCmdSetAttachmentFeedbackLoopEnableEXT", .needs = "attachmentFeedbackLoopLayout",
     .axes = {{"aspect", aspects}, {"between", separations}});

#define ORDERED .rule = "renderpass-feedbackloop", .needs = RENDER_PASS_2
CASE("rasterizationOrderColorAttachmentAccess.{overlap}", reads_color_in_order, ORDERED,
     .axes = {{"overlap", overlaps}});
CASE("rasterizationOrderDepthAttachmentAccess.{overlap}", reads_depth_in_order, ORDERED,
     .axes = {{"overlap", overlaps}});
CASE("rasterizationOrderStencilAttachmentAccess.{overlap}", reads_stencil_in_order, ORDERED,
     .axes = {{"overlap", overlaps + 1}});

#define LOCAL_READ                                                                                 \
    .rule = "renderpass-feedbackloop", .needs = "dynamicRendering dynamicRenderingLocalRead",      \
    .axes = {{"overlap", overlaps + 1}}
CASE("rasterizationOrderColorAttachmentAccess.local_read.{overlap}", reads_color_in_order,
     LOCAL_READ);
CASE("rasterizationOrderDepthAttachmentAccess.local_read.{overlap}", reads_depth_in_order,
     LOCAL_READ);
CASE("rasterizationOrderStencilAttachmentAccess.local_read.{overlap}", reads_stencil_in_order,
     LOCAL_READ);
