/* Each format as a colour attachment: write, clear, blend and resolve. */
#include "cases/formats/painting.h"
#include "expected/blend.h"

#define COLOR_USAGE VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
#define RENDERABLE (BIT(COLOR_ATTACHMENT) | TRANSFERS)

/* DST_ALPHA is 1 in a format without alpha. */
static const struct blend mixing = {true,
                                    VK_BLEND_FACTOR_DST_ALPHA,
                                    VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                    VK_BLEND_FACTOR_SRC_ALPHA,
                                    VK_BLEND_FACTOR_ONE,
                                    VK_BLEND_OP_ADD,
                                    VK_BLEND_OP_REVERSE_SUBTRACT};

static struct texel *blend_sources(struct test *t, const struct api_format *format, size_t count)
{
    struct texel *sources = example_values(t, format, 59, count, true);
    /* Rounding to an alpha of one or two bits would allow any colour. */
    const double step = texel_steps(format).v[3];
    const uint32_t parts = step > 0.25 ? (uint32_t)lround(1 / step) : 16;
    for (uint32_t i = 0; i < count; i++)
        sources[i].v[3] = (double)(scramble(i) % (parts + 1)) / parts;
    return sources;
}

/* The blend is monotonic in each channel of the destination, within its small range. */
static struct texel_range blended(const struct api_format *format, struct texel source,
                                  struct texel_range destination)
{
    const VkPipelineColorBlendAttachmentState state = blend_attachment(&mixing);
    return texel_hull(
        blend_result(format, &state, (struct blend_inputs){source, .destination = destination.low}),
        blend_result(format, &state,
                     (struct blend_inputs){source, .destination = destination.high}));
}

static struct pass *pass_over(struct test *t, const struct specimen *specimen,
                              const VkClearValue *clear)
{
    struct attachment color = {.view = last_layer_view(t, specimen), .load = !clear};
    if (clear)
        color.clear = *clear;
    return pass_create(t, .width = specimen->extent.width, .height = specimen->extent.height,
                       .color = {color});
}

/* The last layer is drawn to, but for one cleared column and one that keeps what it held. */
static void write_and_clear(struct test *t, struct specimen *specimen)
{
    const struct api_format *format = specimen->stored;
    const uint32_t width = specimen->extent.width, height = specimen->extent.height;
    const struct texel *values = example_values(t, format, 13, (size_t)width * height, false);
    const struct texel cleared = clear_example(format, specimen->desc.seed + specimen->desc.shape);
    struct pass *pass = pass_over(t, specimen, NULL);
    pass_begin(t, pass);
    t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{0, 0}, {width - 1, height}});
    paint(t, shader_kind(format), format, values, ALL_SAMPLES, .pass = pass);
    clear_first_column(t, pass, VK_IMAGE_ASPECT_COLOR_BIT, clear_value(t, format, cleared));
    pass_end(t, pass);

    /* Loading and storing an attachment may convert its values. */
    struct reference *expected = specimen_exact(t, specimen);
    struct texel_range *layer = reference_at(expected, 0, 0, specimen->extent.depth - 1);
    for (uint32_t i = 0; i < width * height; i++)
        layer[i] = texel_written(format, i % width == width - 1
                                             ? layer[i]
                                             : texel_exactly(i % width ? values[i] : cleared));
    expect_shaded(t, specimen_read(t, specimen), expected, "drawn, and cleared where x = 0");

    const struct texel first = clear_example(format, 4 + 5 * specimen->desc.shape);
    const VkClearValue on_load = clear_value(t, format, first);
    pass = pass_over(t, specimen, &on_load);
    pass_begin(t, pass);
    pass_end(t, pass);
    for (uint32_t i = 0; i < width * height; i++)
        layer[i] = texel_written(format, texel_exactly(first));
    expect_picture(t, specimen_read(t, specimen), expected, "cleared by the load operation");
}

static void require_narrow_components(struct test *t)
{
    if (format_of(t->test_case)->components[0].bits == 64)
        skip_as_unusable(t, BIT(COLOR_ATTACHMENT) | BIT(COLOR_ATTACHMENT_BLEND),
                         "no fragment output has 64 bits");
}

static void attaches(struct test *t)
{
    require_narrow_components(t);
    struct use use = {RENDERABLE,
                      BIT(COLOR_ATTACHMENT),
                      .desc.usage = COLOR_USAGE,
                      .shapes = ALL_SHAPES & ~(1U << SHAPE_3D),
                      .compiles = true,
                      .run = write_and_clear};
    skip_unless_used(t, try_use(t, &use));
    if (test_enabled(t, "VK_KHR_maintenance1") && test_enabled(t, "imageView2DOn3DImage")) {
        use.claims = 0;
        use.compiles = false; /* a slice is drawn to like any 2D image */
        use.shapes = 1U << SHAPE_3D;
        use.desc.flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
        try_use(t, &use);
    }
}

static bool where_attachable(const struct test_case *test_case)
{
    return where_plain(test_case) && !format_of(test_case)->chroma;
}
FORMAT_CASE("color_attachment", attaches, .rule = "interfaces-fragmentoutput",
            .where = where_attachable);

static void blend_over(struct test *t, struct specimen *specimen)
{
    const struct api_format *format = specimen->stored;
    const struct texel *sources = blend_sources(t, format, volume(specimen->extent));
    struct pass *pass = pass_over(t, specimen, NULL);
    pass_begin(t, pass);
    paint(t, "f", format, sources, ALL_SAMPLES, .pass = pass, .state.blend = {mixing});
    pass_end(t, pass);
    struct reference *expected = specimen_exact(t, specimen);
    for (size_t i = 0; i < volume(specimen->extent); i++)
        expected->ranges[i] = blended(format, sources[i], expected->ranges[i]);
    expect_picture(t, specimen_read(t, specimen), expected, "blended");
}

static void blends(struct test *t)
{
    require_narrow_components(t);
    if (format_is_integer(format_of(t->test_case)))
        skip_as_unusable(t, BIT(COLOR_ATTACHMENT_BLEND), "integers are never blended");
    run_use(t, RENDERABLE | BIT(COLOR_ATTACHMENT_BLEND), BIT(COLOR_ATTACHMENT_BLEND),
            .desc.usage = COLOR_USAGE, .desc.tame = true, .run = blend_over);
}
FORMAT_CASE("blend", blends, .rule = "framebuffer-blending", .where = where_attachable);

/* How the samples are weighted is open, and an integer comes from any one of them. */
static void expect_resolved(struct test *t, struct image *resolved, const struct reference *samples,
                            const char *how)
{
    const struct api_format *format = format_find(resolved->info.format);
    const struct picture *actual = image_read(t, resolved);
    const struct texel steps = texel_steps(format);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++) {
        struct texel_range range = samples->ranges[i];
        for (size_t s = 1; s < samples->depth; s++) {
            const struct texel_range sample = samples->ranges[s * actual->count + i];
            if (!format_is_integer(format))
                range = texel_hull(range, sample);
            else if (texel_in_range(actual->texels[i], sample))
                range = sample;
        }
        for (int c = 0; !format_is_integer(format) && c < 4; c++) {
            range.low.v[c] -= steps.v[c] * fmax(fabs(range.low.v[c]), 1) * 2;
            range.high.v[c] += steps.v[c] * fmax(fabs(range.high.v[c]), 1) * 2;
        }
        expected->ranges[i] = range;
    }
    expect_picture(t, actual, expected, "resolved by %s", how);
}

static struct image *resolve_target(struct test *t, const struct image *image)
{
    return image_create(t, .format = image->info.format, .usage = COLOR_USAGE,
                        .width = MULTISAMPLED_WIDTH, .height = MULTISAMPLED_HEIGHT);
}

static void resolve_by_command(struct test *t, struct image *image, const struct reference *samples)
{
    struct image *target = resolve_target(t, image);
    const VkImageLayout resting = image->layout;
    const VkImageSubresourceLayers layers = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    image_transition(t, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    image_transition(t, target, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    t->vk->CmdResolveImage(t->cmd, image->handle, image->layout, target->handle, target->layout, 1,
                           &(VkImageResolve){layers, {0}, layers, {0}, image->info.extent});
    image_transition(t, image, resting);
    expect_resolved(t, target, samples, "vkCmdResolveImage");
}

static struct pass *multisampled_pass(struct test *t, struct image *image, struct attachment color)
{
    color.view = view_create(t, image);
    return pass_create(t, .width = MULTISAMPLED_WIDTH, .height = MULTISAMPLED_HEIGHT,
                       .samples = image->info.samples, .color = {color});
}

/* Sample 0 of row 1 is also given to its other samples, so that its resolve has one answer. */
static void check_sample_count(struct test *t, struct image *image, bool blend)
{
    const struct api_format *format = format_find(image->info.format);
    const VkExtent3D extent = {MULTISAMPLED_WIDTH, MULTISAMPLED_HEIGHT, image->info.samples};
    const size_t pixels = (size_t)extent.width * extent.height;
    const struct texel first = texel_example_value(format, 1, true);
    const struct texel column = texel_example_value(format, 3, true);
    struct texel *values = example_values(t, format, 5, volume(extent), true);
    for (size_t i = 0; i < volume(extent); i++) {
        const VkOffset3D at = position_in(extent, i);
        values[i] = at.x == 0 ? column : values[at.y == 1 ? i % pixels : i];
    }

    struct image *resolved = resolve_target(t, image);
    struct attachment color = {.clear = clear_value(t, format, first),
                               .resolve_view = view_create(t, resolved)};
    struct pass *pass = multisampled_pass(t, image, color);
    struct reference *stored = open_reference(t, extent);
    for (size_t i = 0; i < volume(extent); i++)
        stored->ranges[i] = texel_written(format, texel_exactly(first));
    pass_begin(t, pass);
    pass_end(t, pass);
    expect_samples(t, image, VK_IMAGE_ASPECT_COLOR_BIT, stored, "after the load operation's clear");

    stored = written_reference(t, format, values, extent);
    for (size_t i = 0; i < volume(extent); i += extent.width)
        values[i] = first;
    pass_begin(t, pass);
    for (uint32_t s = 0; s < extent.depth; s++)
        paint(t, shader_kind(format), format, values + s * pixels, 1U << s, .pass = pass);
    clear_first_column(t, pass, VK_IMAGE_ASPECT_COLOR_BIT, clear_value(t, format, column));
    pass_end(t, pass);
    expect_samples(t, image, VK_IMAGE_ASPECT_COLOR_BIT, stored, "drawn, and cleared where x = 0");
    expect_resolved(t, resolved, stored, "the render pass");
    /* The command needs the transfer bits, which an older device cannot report. */
    if (test_enabled(t, "VK_KHR_maintenance1"))
        resolve_by_command(t, image, stored);
    if (!blend)
        return;

    const struct texel *sources = blend_sources(t, format, pixels);
    color.load = true;
    pass = multisampled_pass(t, image, color);
    pass_begin(t, pass);
    paint(t, "f", format, sources, ALL_SAMPLES, .pass = pass, .state.blend = {mixing});
    pass_end(t, pass);
    for (size_t i = 0; i < volume(extent); i++)
        stored->ranges[i] = blended(format, sources[i % pixels], stored->ranges[i]);
    expect_samples(t, image, VK_IMAGE_ASPECT_COLOR_BIT, stored, "after a blend");
    expect_resolved(t, resolved, stored, "the render pass, after a blend");
}

static void multisamples(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const VkFormatFeatureFlags2 bits = advertised_bits(t, format, OPTIMAL_TILING);
    skip_unless_used(t, (bits & RENDERABLE) == RENDERABLE && format->components[0].bits < 64);
    bool used = false;
    for (uint32_t samples = 2; samples <= 32; samples *= 2) {
        struct image *image = multisampled_image(t, format, COLOR_USAGE, samples);
        if (!image || !(t->limits->framebufferColorSampleCounts & samples))
            continue;
        test_doing(t, "%u samples", samples);
        check_sample_count(t, image,
                           (bits & BIT(COLOR_ATTACHMENT_BLEND)) && !format_is_integer(format));
        used = true;
    }
    skip_unless_used(t, used);
}
FORMAT_CASE("multisample", multisamples, .rule = "features-supported-sample-counts",
            .where = where_attachable);

static void scissor_keeps_whole_pixels(struct test *t)
{
    const struct api_format *format = format_find(VK_FORMAT_R8G8B8A8_UNORM);
    const VkExtent3D extent = {MULTISAMPLED_WIDTH, MULTISAMPLED_HEIGHT, VK_SAMPLE_COUNT_4_BIT};
    const VkRect2D scissor = {{2, 1}, {3, 2}};
    require_graphics(t);
    struct image *image = multisampled_image(t, format, COLOR_USAGE, extent.depth);
    if (!image)
        test_skip(t, "the device supports no image of four samples");
    struct texel *white = NEW(t, struct texel, volume(extent));
    struct reference *stored = written_reference(t, format, white, extent);
    for (size_t i = 0; i < volume(extent); i++)
        white[i] = TEXEL(1, 1, 1, 1);
    for (uint32_t s = 0; s < extent.depth; s++)
        reference_fill(stored, scissor, s, texel_exactly(*white));
    struct pass *pass = multisampled_pass(t, image, (struct attachment){0});
    pass_begin(t, pass);
    t->vk->CmdSetScissor(t->cmd, 0, 1, &scissor);
    paint(t, "f", format, white, ALL_SAMPLES, .pass = pass);
    pass_end(t, pass);
    expect_samples(t, image, VK_IMAGE_ASPECT_COLOR_BIT, stored, "after a draw within a scissor");
}
CASE("formats.use.multisampled_scissor", scissor_keeps_whole_pixels, .rule = "fragops-scissor");
