/* Each depth/stencil format as an attachment, at its stated precision. */
#include "cases/formats/painting.h"

#define DEPTH_USAGE VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
#define STENCIL_REFERENCE 128
#define FRACTIONS 16

static bool has_depth(const struct api_format *format)
{
    return format->components[0].channel == 'D';
}

static bool has_stencil(const struct api_format *format)
{
    return format_aspects(format->format) & VK_IMAGE_ASPECT_STENCIL_BIT;
}

/* The format of the values that the shader gives as depths. */
static const struct api_format *depth_format(const struct api_format *format)
{
    return has_depth(format) ? aspect_format(format->format, VK_IMAGE_ASPECT_DEPTH_BIT)
                             : format_find(VK_FORMAT_D16_UNORM);
}

/* Each outcome of the two tests changes the stencil in its own way. */
static VkPipelineDepthStencilStateCreateInfo tests(const struct api_format *format)
{
    const VkStencilOpState stencil = {VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                      VK_STENCIL_OP_INVERT,
                                      VK_STENCIL_OP_DECREMENT_AND_WRAP,
                                      VK_COMPARE_OP_GREATER,
                                      0xff,
                                      0xff,
                                      STENCIL_REFERENCE};
    return (VkPipelineDepthStencilStateCreateInfo){.depthTestEnable = has_depth(format),
                                                   .depthWriteEnable = has_depth(format),
                                                   .depthCompareOp = VK_COMPARE_OP_LESS,
                                                   .stencilTestEnable = has_stencil(format),
                                                   .front = stencil,
                                                   .back = stencil};
}

/* Applies those tests to one sample. `depth` must be clear of the stored range, or equal to it. */
static void apply_tests(const struct api_format *format, double depth, struct texel_range *stored,
                        struct texel_range *stencil)
{
    const uint8_t value = (uint8_t)stencil->low.v[0];
    const bool stencil_passes = !has_stencil(format) || value < STENCIL_REFERENCE;
    const bool depth_passes = !has_depth(format) || depth < stored->low.v[0];
    const int changed = !stencil_passes ? value + 1 : depth_passes ? ~value : value - 1;
    *stencil = texel_exactly(TEXEL(changed & 0xff, 0, 0, 1));
    if (stencil_passes && depth_passes)
        *stored = texel_written(depth_format(format), texel_exactly(TEXEL(depth, 0, 0, 1)));
}

/* A depth just beyond one step from `stored`, on either side, or far from it. */
static struct texel depth_near(const struct api_format *format, double stored, uint32_t index)
{
    const bool is_float = format->components[0].numeric == NUMERIC_SFLOAT;
    const double step = is_float ? ldexp(fmax(stored, 1e-9), -23) : 1.5 * texel_steps(format).v[0];
    const double moves[] = {-step, step, -0.3, 0.3};
    const double move = moves[scramble(index) % LENGTH(moves)];
    return TEXEL((float)(stored + move >= 0 && stored + move <= 1 ? stored + move : stored - move));
}

static void test_and_write(struct test *t, struct specimen *specimen)
{
    const struct api_format *format = specimen->desc.format;
    const struct specimen *stencil = specimen_aspect(t, specimen, aspect_count(format) - 1);
    const uint32_t pixels = specimen->extent.width * specimen->extent.height;
    struct reference *depths = specimen_exact(t, specimen), *stencils = specimen_exact(t, stencil);
    struct texel *incoming = NEW(t, struct texel, pixels);
    for (uint32_t i = 0; i < pixels; i++) {
        const size_t at = volume(specimen->extent) - pixels + i;
        if (has_depth(format))
            incoming[i] = depth_near(specimen->stored, depths->ranges[at].low.v[0], i);
        apply_tests(format, incoming[i].v[0], &depths->ranges[at], &stencils->ranges[at]);
    }
    struct pass *pass =
        pass_create(t, .width = specimen->extent.width, .height = specimen->extent.height,
                    .depth = {.view = last_layer_view(t, specimen), .load = true});
    pass_begin(t, pass);
    paint(t, "depth", depth_format(format), incoming, ALL_SAMPLES, .pass = pass,
          .state.depth_stencil = tests(format));
    pass_end(t, pass);
    if (has_depth(format))
        expect_picture(t, specimen_read(t, specimen), depths, "the depths after a tested draw");
    if (has_stencil(format))
        expect_picture(t, specimen_read(t, stencil), stencils, "the stencil after a tested draw");
}

static void attaches(struct test *t)
{
    run_use(t, BIT(DEPTH_STENCIL_ATTACHMENT) | TRANSFERS, BIT(DEPTH_STENCIL_ATTACHMENT),
            .desc.usage = DEPTH_USAGE, .shapes = ALL_SHAPES & ~(1U << SHAPE_3D),
            .first_aspect_only = true, .run = test_and_write);
}
FORMAT_CASE("depth_attachment", attaches, .rule = "formats-depth-stencil",
            .where = where_depth_stencil);

/* Pixel x holds a code plus x sixteenths of a step, and is then tested with one sixteenth more.
 * However a device rounds, only one pixel can see a greater depth, unless it keeps more bits. */
static void keeps_no_more_bits(struct test *t)
{
    const struct api_format *format = format_of(t->test_case), *stored = depth_format(format);
    require_format(t, format->format, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT);
    struct texel depths[FRACTIONS + 1];
    for (uint32_t x = 0; x <= FRACTIONS; x++)
        depths[x] = TEXEL((1000 + (x + 1.0) / (FRACTIONS + 2)) * texel_steps(stored).v[0], 0, 0, 1);
    struct pass *pass = pass_create(t, .width = FRACTIONS, .color = {{VK_FORMAT_R32_SFLOAT}},
                                    .depth = {format->format});
    pass_begin(t, pass);
    for (uint32_t draw = 0; draw < 2; draw++)
        paint(t, "marked_depth", stored, depths + draw, ALL_SAMPLES, .pass = pass,
              .state.depth_stencil = {.depthTestEnable = VK_TRUE,
                                      .depthWriteEnable = VK_TRUE,
                                      .depthCompareOp = VK_COMPARE_OP_GREATER});
    pass_end(t, pass);
    const float *marks = image_read_bytes(t, pass->color[0]);
    uint32_t passed = 0;
    for (uint32_t x = 0; x < FRACTIONS; x++) {
        expect_one_of(
            t, float_bits(marks[x]),
            ONE_OF(float_bits((float)depths[x].v[0]), float_bits((float)depths[x + 1].v[0])),
            "the colour of pixel %u", x);
        passed += marks[x] == (float)depths[x + 1].v[0];
    }
    expect_between(t, passed, 0, 1,
                   "the number of depths told apart within one step of the format");
}

static bool where_fixed_depth(const struct test_case *test_case)
{
    const struct api_format *format = format_of(test_case);
    return has_depth(format) && format->components[0].numeric == NUMERIC_UNORM;
}
FORMAT_CASE("depth_precision", keeps_no_more_bits, .rule = "formats-depth-stencil",
            .where = where_fixed_depth);

static void check_sample_count(struct test *t, struct image *image)
{
    const struct api_format *format = format_find(image->info.format),
                            *stored = depth_format(format);
    const VkExtent3D extent = {MULTISAMPLED_WIDTH, MULTISAMPLED_HEIGHT, image->info.samples};
    const size_t pixels = (size_t)extent.width * extent.height;
    const VkClearDepthStencilValue clears[] = {{0.25F, 200}, {0.5F, 5}};
    struct reference *depths = open_reference(t, extent), *stencils = open_reference(t, extent);
    struct texel *incoming = NEW(t, struct texel, volume(extent));
    for (uint32_t i = 0; i < volume(extent); i++) {
        const VkClearDepthStencilValue *clear = &clears[i % extent.width != 0];
        incoming[i] = TEXEL((scramble(i) % 64 + 0.5) / 64);
        depths->ranges[i] = texel_written(stored, texel_exactly(TEXEL(clear->depth, 0, 0, 1)));
        stencils->ranges[i] = texel_exactly(TEXEL(clear->stencil, 0, 0, 1));
        apply_tests(format, incoming[i].v[0], &depths->ranges[i], &stencils->ranges[i]);
    }
    struct pass *pass =
        pass_create(t, .width = extent.width, .height = extent.height, .samples = extent.depth,
                    .depth = {.view = view_create(t, image), .clear.depthStencil = clears[1]});
    pass_begin(t, pass);
    clear_first_column(t, pass, format_aspects(format->format),
                       (VkClearValue){.depthStencil = clears[0]});
    for (uint32_t s = 0; s < extent.depth; s++)
        paint(t, "depth", stored, incoming + s * pixels, 1U << s, .pass = pass,
              .state.depth_stencil = tests(format));
    pass_end(t, pass);
    if (has_depth(format))
        expect_samples(t, image, VK_IMAGE_ASPECT_DEPTH_BIT, depths, "of depth");
    if (has_stencil(format))
        expect_samples(t, image, VK_IMAGE_ASPECT_STENCIL_BIT, stencils, "of stencil");
}

static void multisamples(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    require_format(t, format->format,
                   VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT |
                       VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT);
    bool used = false;
    for (uint32_t samples = 2; samples <= 32; samples *= 2) {
        struct image *image = multisampled_image(t, format, DEPTH_USAGE, samples);
        if (!image || !(image->info.usage & VK_IMAGE_USAGE_SAMPLED_BIT))
            continue;
        test_doing(t, "%u samples", samples);
        check_sample_count(t, image);
        used = true;
    }
    skip_unless_used(t, used);
}
FORMAT_CASE("multisample", multisamples, .rule = "features-supported-sample-counts",
            .where = where_depth_stencil);
