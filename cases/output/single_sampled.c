/* multisampledRenderToSingleSampled: a pass renders with several samples to attachments that have
 * one, by spreading them on loading and resolving them on storing.
 *
 * Pixel x first gets a near colour in the samples of masks[x], then a far one where that leaves
 * room. The last pixel gets only the near one, so that what was loaded or cleared shows. The
 * attachments have a second row, which lies outside the render area. */
#include "expected/coverage.h"
#include "framework/subpass.h"
#include "framework/vkfeat.h"

static const uint32_t masks[] = {0xffff, 0, 0x0001, 0xfffe, 0x5555, 0x0002, 0x8421, 0x00f6, 0xaaaa};
#define WIDTH ((uint32_t)LENGTH(masks))
#define HALVED 1 /* the pixel without a mask, whose left half the near colour covers */
#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM

struct sample {
    struct texel color;
    double depth, stencil;
};

/* Stencil counts the primitives that reach a sample, on top of this. */
static const struct sample before = {{{0.2, 0.4, 1, 0.6}}, 1, 7}, near = {{{1, 0, 0.2, 1}}, 0.25},
                           far = {{{0, 0.8, 0, 0}}, 0.5};

static struct sample sample_at(uint32_t x, uint32_t samples, uint32_t index)
{
    const bool masked = x == HALVED ? standard_sample_location(samples, index).x < 0.5
                                    : masks[x] >> index & 1,
               covered_again = x < WIDTH - 1;
    struct sample sample = masked ? near : covered_again ? far : before;
    sample.stencil = before.stencil + masked + covered_again;
    return sample;
}

static struct canvas_vertex vertex_for(const struct sample *sample, uint32_t mask)
{
    const double *c = sample->color.v;
    return (struct canvas_vertex){0,
                                  0,
                                  (float)sample->depth,
                                  {(float)c[0], (float)c[1], (float)c[2], (float)c[3]},
                                  (float)mask};
}

/* What the colour attachment holds ahead of the pass. */
static struct texel old_color(uint32_t pixel, bool load)
{
    return load && pixel == WIDTH - 1 ? before.color : TEXEL(pixel / 17.0, 1, 0, pixel % 2);
}

struct scene {
    VkSampleCountFlagBits samples;
    VkResolveModeFlagBits mode; /* of depth and stencil */
    bool dynamic, load, mixed;  /* `mixed` adds a colour attachment that has all the samples */
};

static struct attachment single_sampled(struct test *t, VkFormat format, VkImageUsageFlags usage,
                                        VkClearValue clear)
{
    struct image *image =
        image_create(t, .format = format, .usage = usage, .width = WIDTH, .height = 2,
                     .flags = VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT);
    return (struct attachment){.view = view_create(t, image), .clear = clear};
}

static void require_scene(struct test *t, const struct scene *scene, VkFormat depth)
{
    const VkPhysicalDeviceDepthStencilResolveProperties *modes =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES);
    const bool has_stencil = format_aspects(depth) & VK_IMAGE_ASPECT_STENCIL_BIT;
    if (!(modes->supportedDepthResolveModes & scene->mode) ||
        (has_stencil && !(modes->supportedStencilResolveModes & scene->mode)))
        test_skip(t, "the device lacks the resolve mode");
    if (!image_supported(t, .format = COLOR_FORMAT, .samples = scene->samples,
                         .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) ||
        !image_supported(t, .format = depth, .samples = scene->samples,
                         .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT))
        test_skip(t, "the formats do not support %u samples", scene->samples);
}

/* It is made with dynamic rendering either way, as the usual render pass has one sample count. */
static struct pass *scene_pass(struct test *t, const struct scene *scene, VkFormat depth)
{
    const struct canvas_vertex cleared = vertex_for(&before, 0);
    const float *c = cleared.color;
    const VkClearValue color = {{{c[0], c[1], c[2], c[3]}}};
    struct pass_desc desc = {
        WIDTH,
        1,
        1,
        VK_SAMPLE_COUNT_1_BIT,
        {single_sampled(t, COLOR_FORMAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, color)},
        single_sampled(t, depth, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                       (VkClearValue){.depthStencil = {1, (uint32_t)before.stencil}})};
    if (scene->load) {
        struct pass *clearing = pass_create_described(t, &desc);
        pass_begin(t, clearing);
        pass_end(t, clearing);
        desc.color[0] = (struct attachment){.view = desc.color[0].view, .load = true};
        desc.depth = (struct attachment){.view = desc.depth.view, .load = true};
    }
    uint8_t bytes[2 * WIDTH][4];
    for (uint32_t i = 0; i < LENGTH(bytes); i++)
        texel_encode(format_find(COLOR_FORMAT), old_color(i, scene->load), ROUND_NEAREST, bytes[i]);
    image_write(t, bytes, desc.color[0].view->image);
    if (scene->mixed)
        desc.color[1] = (struct attachment){
            .view = view_create(t, image_create(t, .format = COLOR_FORMAT, .width = WIDTH,
                                                .samples = scene->samples,
                                                .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                                                         VK_IMAGE_USAGE_SAMPLED_BIT)),
            .clear = color};
    desc.dynamic_rendering = true;
    struct pass *pass = pass_create_described(t, &desc);
    pass->desc.dynamic_rendering = scene->dynamic;
    if (!scene->dynamic) {
        subpass_change(t, pass, .rendered_samples = scene->samples, .depth_resolve = scene->mode,
                       .stencil_resolve =
                           format_aspects(depth) & VK_IMAGE_ASPECT_STENCIL_BIT ? scene->mode : 0);
        return pass;
    }
    VkMultisampledRenderToSingleSampledInfoEXT *info =
        NEW(t, VkMultisampledRenderToSingleSampledInfoEXT, 1);
    *info = (VkMultisampledRenderToSingleSampledInfoEXT){
        VK_STRUCTURE_TYPE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_INFO_EXT, NULL, true,
        scene->samples};
    struct rendering *rendering = pass_rendering(t, pass);
    rendering->info.pNext = info;
    rendering->color[0].resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT;
    /* No resolve view has these layouts, but they must be valid. */
    rendering->color[0].resolveImageLayout = rendering->color[0].imageLayout;
    rendering->depth.resolveImageLayout = rendering->stencil.resolveImageLayout =
        rendering->depth.imageLayout;
    rendering->depth.resolveMode = scene->mode;
    rendering->stencil.resolveMode = rendering->stencil.imageView ? scene->mode : 0;
    return pass;
}

/* Samples may lie on the edge of a pixel, where devices break ties differently. So the viewport and
 * the rectangle reach a pixel further, and the shader keeps to the bits of `columns`. */
static void cover(struct test *t, const struct pass *pass, const struct pipeline *pipeline,
                  struct canvas_vertex first, uint32_t columns, float right_edge)
{
    t->vk->CmdSetViewport(t->cmd, 0, 1, &(VkViewport){-1, -1, WIDTH + 2, 3, 0, 1});
    push_constants(t, pipeline, WORDS(~columns));
    canvas_rectangle(t, pass, first,
                     (struct canvas_vertex){(right_edge + 1) * WIDTH / (WIDTH + 2), 1, first.z});
}

static void draw_scene(struct test *t, const struct scene *scene, struct pass *pass)
{
    const VkStencilOpState count = {0, VK_STENCIL_OP_INCREMENT_AND_CLAMP,
                                    VK_STENCIL_OP_INCREMENT_AND_CLAMP, VK_COMPARE_OP_ALWAYS,
                                    .writeMask = 0xff};
    const struct pipeline *pipeline =
        canvas_pipeline(t, pass, .fragment = "output/masked.frag",
                        .state.multisample.rasterizationSamples = scene->samples,
                        .state.depth_stencil = {.depthTestEnable = true,
                                                .depthWriteEnable = true,
                                                .depthCompareOp = VK_COMPARE_OP_LESS,
                                                .stencilTestEnable = true,
                                                .front = count,
                                                .back = count});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    for (uint32_t x = 0; x < WIDTH; x++)
        cover(t, pass, pipeline, vertex_for(&near, masks[x]), 1U << x,
              x == HALVED ? HALVED + 0.5F : WIDTH + 1);
    cover(t, pass, pipeline, vertex_for(&far, 0), ~(1U << (WIDTH - 1)), WIDTH + 1);
    pass_end(t, pass);
}

/* Adds sample `index` to the result of those before it. */
static double resolve(VkResolveModeFlagBits mode, double so_far, double value, uint32_t index)
{
    if (index == 0 || mode == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
        return index ? so_far : value;
    if (mode == VK_RESOLVE_MODE_AVERAGE_BIT)
        return so_far + (value - so_far) / (index + 1);
    return mode == VK_RESOLVE_MODE_MIN_BIT ? fmin(so_far, value) : fmax(so_far, value);
}

static struct sample resolved_at(const struct scene *scene, uint32_t x)
{
    struct sample pixel = {0};
    for (uint32_t i = 0; i < scene->samples; i++) {
        const struct sample sample = sample_at(x, scene->samples, i);
        for (int c = 0; c < 4; c++)
            pixel.color.v[c] =
                resolve(VK_RESOLVE_MODE_AVERAGE_BIT, pixel.color.v[c], sample.color.v[c], i);
        pixel.depth = resolve(scene->mode, pixel.depth, sample.depth, i);
        pixel.stencil = resolve(scene->mode, pixel.stencil, sample.stencil, i);
    }
    return pixel;
}

static void check_scene(struct test *t, struct scene scene)
{
    scene.dynamic = param(t, "pass");
    const bool has_stencil = scene.mode != VK_RESOLVE_MODE_AVERAGE_BIT;
    const VkFormat format = has_stencil ? depth_stencil_format(t) : VK_FORMAT_D16_UNORM;
    require_scene(t, &scene, format);
    struct pass *pass = scene_pass(t, &scene, format);
    draw_scene(t, &scene, pass);

    const struct picture *color = image_read(t, pass->color[0]),
                         *depth = image_read(t, pass->depth),
                         *stencil = has_stencil ? image_read(t, pass->depth,
                                                             .aspect = VK_IMAGE_ASPECT_STENCIL_BIT)
                                                : NULL;
    /* One of 16 samples lies on the edge. */
    const bool knows_halves = t->limits->standardSampleLocations && scene.samples < 16;
    struct reference *expected = reference_create(t, color, texel_anything());
    for (uint32_t x = 0; x < WIDTH; x++) {
        expected->ranges[WIDTH + x] = texel_within(old_color(WIDTH + x, scene.load), 0.5 / 255);
        if (x == HALVED && !knows_halves)
            continue;
        const struct sample pixel = resolved_at(&scene, x);
        expected->ranges[x] = texel_within(pixel.color, 3.0 / 255);
        expect_between(t, depth->texels[x].v[0], pixel.depth - 1e-3, pixel.depth + 1e-3,
                       "the depth of pixel %u", x);
        if (stencil)
            expect_equal(t, (uint64_t)stencil->texels[x].v[0], (uint64_t)pixel.stencil,
                         "the stencil of pixel %u", x);
    }
    expect_picture(t, color, expected, "the average of %u samples, above an untouched row",
                   scene.samples);
    if (!scene.mixed)
        return;
    color = samples_read(t, pass->color[1]);
    expected = reference_create(t, color, texel_anything());
    for (uint32_t i = 0; i < color->count; i++)
        if (i % WIDTH != HALVED || knows_halves)
            expected->ranges[i] =
                texel_within(sample_at(i % WIDTH, scene.samples, i / WIDTH).color, 1.5 / 255);
    expect_picture(t, color, expected, "the samples of the multisampled attachment");
}

static void renders_each_count(struct test *t)
{
    check_scene(t, (struct scene){(VkSampleCountFlagBits)param(t, "samples"),
                                  VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, .load = param(t, "start")});
}

static void resolves_by_mode(struct test *t)
{
    check_scene(t, (struct scene){4, (VkResolveModeFlagBits)param(t, "mode")});
}

static void mixes_with_multisampled(struct test *t)
{
    check_scene(t, (struct scene){4, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, .mixed = true});
}

static void tells_the_cost(struct test *t)
{
    VkSubpassResolvePerformanceQueryEXT cost = {
        VK_STRUCTURE_TYPE_SUBPASS_RESOLVE_PERFORMANCE_QUERY_EXT, NULL, POISON};
    t->vk->GetPhysicalDeviceFormatProperties2(
        t->physical_device, COLOR_FORMAT,
        &(VkFormatProperties2){VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, &cost});
    expect_one_of(t, cost.optimal, ONE_OF(VK_FALSE, VK_TRUE), "`optimal`");
}

static const struct variant passes[] = {
    {"render_pass", false}, {"dynamic_rendering", true, "dynamicRendering"}, {0}};
static const struct variant starts[] = {{"clear", false}, {"load", true}, {0}};
static const struct variant modes[] = {{"average", VK_RESOLVE_MODE_AVERAGE_BIT},
                                       {"min", VK_RESOLVE_MODE_MIN_BIT},
                                       {"max", VK_RESOLVE_MODE_MAX_BIT},
                                       {0}};

#define RULE .rule = "multisampled-render-to-single-sampled"
CASE("multisampledRenderToSingleSampled.{start}.{samples}.{pass}", renders_each_count, RULE,
     .axes = {{"start", starts}, {"samples", multisample_counts}, {"pass", passes}});
CASE("multisampledRenderToSingleSampled.resolve.{mode}.{pass}", resolves_by_mode, RULE,
     .axes = {{"mode", modes}, {"pass", passes}});
CASE("multisampledRenderToSingleSampled.mixed.{pass}", mixes_with_multisampled, RULE,
     .axes = {{"pass", passes}});
CASE("multisampledRenderToSingleSampled.resolve_cost", tells_the_cost,
     .rule = "VkSubpassResolvePerformanceQueryEXT");
