/* Each pair of depth and stencil resolve modes that the device allows together. */
#include "cases/limits/reach.h"

#define SAMPLES 4
#define OLD_DEPTH 0.125F
#define OLD_STENCIL 7

/* Sample 0 is neither the least, the greatest nor the mean. */
static const float depths[SAMPLES] = {0.375F, 0.875F, 0.25F, 0.75F};
static const uint32_t stencils[SAMPLES] = {100, 3, 200, 50};

static void require_modes(struct test *t, VkResolveModeFlags depth, VkResolveModeFlags stencil)
{
    const VkPhysicalDeviceDepthStencilResolveProperties *offered =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES);
    if ((depth & ~offered->supportedDepthResolveModes) ||
        (stencil & ~offered->supportedStencilResolveModes))
        test_skip(t, "the device lacks one of these resolve modes");
    if (depth != stencil && !offered->independentResolve &&
        !(offered->independentResolveNone && (!depth || !stencil)))
        test_skip(t, "the device lacks %s",
                  depth && stencil ? "independentResolve" : "independentResolveNone");
}

static struct pass *cleared(struct test *t, VkSampleCountFlagBits samples)
{
    struct pass *pass = pass_create(
        t, .width = 4, .height = 4, .samples = samples,
        .depth = {depth_stencil_format(t), .clear.depthStencil = {OLD_DEPTH, OLD_STENCIL}});
    pass_begin(t, pass);
    return pass;
}

static struct pass *draw_samples(struct test *t)
{
    struct pass *pass = cleared(t, SAMPLES);
    for (uint32_t i = 0; i < SAMPLES; i++) {
        const VkStencilOpState write = {.passOp = VK_STENCIL_OP_REPLACE,
                                        .compareOp = VK_COMPARE_OP_ALWAYS,
                                        .writeMask = 255,
                                        .reference = stencils[i]};
        pipeline_bind(
            t, canvas_pipeline(t, pass, .fragment = NULL,
                               .state.multisample.pSampleMask = &(VkSampleMask){1U << i},
                               .state.depth_stencil = {.depthTestEnable = true,
                                                       .depthWriteEnable = true,
                                                       .depthCompareOp = VK_COMPARE_OP_ALWAYS,
                                                       .stencilTestEnable = true,
                                                       .front = write,
                                                       .back = write}));
        canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, depths[i]},
                         (struct canvas_vertex){4, 4, depths[i]});
    }
    pass_end(t, pass);
    return pass;
}

/* A render pass that only loads both attachments and resolves the one into the other. */
static void resolve(struct test *t, struct view *from, struct view *to, VkResolveModeFlagBits depth,
                    VkResolveModeFlagBits stencil)
{
    const VkImageLayout layout = from->image->layout;
    VkAttachmentDescription2 attachments[2];
    VkAttachmentReference2 references[2];
    for (uint32_t i = 0; i < 2; i++) {
        attachments[i] = (VkAttachmentDescription2){VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                                    .format = from->format,
                                                    .samples = i ? VK_SAMPLE_COUNT_1_BIT : SAMPLES,
                                                    .initialLayout = layout, .finalLayout = layout};
        references[i] =
            (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, i, layout};
    }
    const VkSubpassDescriptionDepthStencilResolve modes = {
        VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE, NULL, depth, stencil,
        &references[1]};
    const VkSubpassDescription2 subpass = {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2, &modes,
                                           .pDepthStencilAttachment = &references[0]};
    run_empty_subpass(t, attachments, (struct view *[]){from, to}, 2, &subpass, NULL);
}

static void resolve_modes(struct test *t)
{
    const VkResolveModeFlagBits depth = (VkResolveModeFlagBits)param(t, "depth"),
                                stencil = (VkResolveModeFlagBits)param(t, "stencil");
    require_modes(t, depth, stencil);
    struct pass *target = cleared(t, VK_SAMPLE_COUNT_1_BIT);
    pass_end(t, target);
    resolve(t, draw_samples(t)->desc.depth.view, target->desc.depth.view, depth, stencil);

    /* Indexed by mode: none, sample zero, average, minimum, maximum. */
    const double depth_by_mode[] = {OLD_DEPTH, 0.375, 0.5625, [4] = 0.25, [8] = 0.875};
    const double stencil_by_mode[] = {OLD_STENCIL, 100, [4] = 3, [8] = 200};
    const struct picture *actual = image_read(t, target->depth);
    expect_picture(
        t, actual,
        reference_create(t, actual, texel_within(TEXEL(depth_by_mode[depth], 0, 0, 1), 1e-5)),
        "the resolved depth");
    actual = image_read(t, target->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT);
    expect_picture(
        t, actual,
        reference_create(t, actual, texel_exactly(TEXEL(stencil_by_mode[stencil], 0, 0, 1))),
        "the resolved stencil");
}

static const struct variant modes[] = {
    {"none", VK_RESOLVE_MODE_NONE},           {"sample_zero", VK_RESOLVE_MODE_SAMPLE_ZERO_BIT},
    {"average", VK_RESOLVE_MODE_AVERAGE_BIT}, {"min", VK_RESOLVE_MODE_MIN_BIT},
    {"max", VK_RESOLVE_MODE_MAX_BIT},         {0}};

static bool could_be_valid(const struct test_case *c)
{
    const int64_t stencil = case_variant(c, "stencil")->value;
    return stencil != VK_RESOLVE_MODE_AVERAGE_BIT && (stencil || case_variant(c, "depth")->value);
}

CASE("limits.reach.resolveModes.depth_{depth}.stencil_{stencil}", resolve_modes,
     .rule = "VkSubpassDescriptionDepthStencilResolve", .needs = "VK_KHR_depth_stencil_resolve",
     .where = could_be_valid, .axes = {{"depth", modes}, {"stencil", modes}});
