/* The range and precision of sampling and of rasterization. More precision is never a failure. */
#include "cases/limits/reach.h"
#include "expected/coverage.h"

enum instruction { EXPLICIT_LOD, BIASED, LEAST_OFFSET, MOST_OFFSET };

struct request {
    float u, lod, texels_per_pixel, instruction;
};

/* One row. Each texel holds its x, or, with several levels, its level. */
static struct view *ramp(struct test *t, uint32_t width, uint32_t levels)
{
    const struct api_format *format = format_find(VK_FORMAT_R16_SFLOAT);
    struct image *image =
        image_create(t, .format = format->format, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .width = width, .levels = levels);
    for (uint32_t level = 0; level < levels; level++) {
        uint16_t *texels = NEW(t, uint16_t, width);
        for (uint32_t x = 0; x < width; x++)
            texel_encode(format, TEXEL(levels > 1 ? level : x), ROUND_NEAREST, &texels[x]);
        image_write(t, texels, image, .level = level);
    }
    return view_create(t, image);
}

static const struct uvec4 *sample(struct test *t, struct view *view, VkSampler sampler,
                                  const struct request *requests, uint32_t count)
{
    return probe(t, VK_SHADER_STAGE_FRAGMENT_BIT, "limits/sampling", count,
                 .constants = WORDS((uint32_t)t->limits->minTexelOffset, t->limits->maxTexelOffset),
                 .bindings = bindings_create(t, input_data(t, requests, count * sizeof *requests),
                                             combined_sampler(view, sampler)));
}

static void texel_offset(struct test *t)
{
    const bool is_least = param(t, "limit") == offsetof(VkPhysicalDeviceLimits, minTexelOffset);
    const int32_t offset = (int32_t)limit_value(t);
    if (abs(offset) > 1000)
        test_skip(t, "not tested: an offset of %d leaves the image", offset);
    const struct request request = {1024.5F / 2048,
                                    .instruction = is_least ? LEAST_OFFSET : MOST_OFFSET};
    expect_between(t,
                   bits_float(sample(t, ramp(t, 2048, 1), nearest_sampler(t), &request, 1)->v[0]),
                   1024 + offset, 1024 + offset, "the texel at offset %d from 1024", offset);
}

static const struct variant texel_offsets[] = {
    LIMIT(minTexelOffset, NULL), LIMIT(maxTexelOffset, NULL), {0}};

REACH_EACH(texel_offsets, "", texel_offset);

/* Between two texels, or two levels, that hold 0 and 1, the result is the weight. */
static void weight_precision(struct test *t)
{
    const bool of_levels =
        param(t, "limit") == offsetof(VkPhysicalDeviceLimits, mipmapPrecisionBits);
    const double tolerance =
        ldexp(1, -(int)MIN(limit_value(t), 23)) + ldexp(1, -10); /* the format's own step */
    struct request requests[257];
    for (uint32_t i = 0; i < LENGTH(requests); i++)
        requests[i] = of_levels ? (struct request){0.5F, (float)i / 256}
                                : (struct request){0.25F + (float)i / 512};
    VkSampler sampler =
        sampler_create(t, .magFilter = VK_FILTER_LINEAR, .minFilter = VK_FILTER_LINEAR,
                       .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR);
    const struct uvec4 *results =
        sample(t, ramp(t, 2, of_levels ? 2 : 1), sampler, requests, LENGTH(requests));
    for (uint32_t i = 0; i < LENGTH(requests); i++)
        expect_between(t, bits_float(results[i].v[0]), i / 256.0 - tolerance, i / 256.0 + tolerance,
                       "the weight at %u/256", i);
}

static const struct variant weight_limits[] = {
    LIMIT(subTexelPrecisionBits, NULL), LIMIT(mipmapPrecisionBits, NULL), {0}};

REACH_EACH(weight_limits, "", weight_precision);

/* Each request starts so far from level 2 that only the largest bias brings it there. */
static void lod_bias(struct test *t)
{
    const float most = t->limits->maxSamplerLodBias;
    struct view *levels = ramp(t, 32, 6);
    for (int sign = -1; sign <= 1; sign += 2) {
        const float bias = (float)sign * most;
        if (test_enabled(t, "samplerMipLodBias"))
            expect_between(t,
                           bits_float(sample(t, levels, sampler_create(t, .mipLodBias = bias),
                                             &(struct request){0.5F, 2 - bias}, 1)
                                          ->v[0]),
                           2, 2, "the level with a sampler bias of %g", bias);
        /* A shader's bias is clamped. Beyond 16, the steps in the coordinate would leave a float's
         * precision. */
        for (int beyond = 0; most <= 16 && beyond <= 2; beyond += 2) {
            const struct request request = {0, bias + (float)(sign * beyond), exp2f(2 - bias),
                                            BIASED};
            expect_between(t, bits_float(sample(t, levels, nearest_sampler(t), &request, 1)->v[0]),
                           2, 2, "the level with a shader bias of %g", request.lod);
        }
    }
    if (most > 16 && !test_enabled(t, "samplerMipLodBias"))
        test_skip(t, "not tested: a bias of %g needs samplerMipLodBias", most);
    if (most > 16)
        test_note(t, "a bias of %g was given only through the sampler", most);
}

REACH("maxSamplerLodBias", "", lod_bias, .needs = "optional:samplerMipLodBias");

static void interpolation_offset(struct test *t)
{
    const float least = t->limits->minInterpolationOffset, most = t->limits->maxInterpolationOffset;
    const double step = ldexp(1, -(int)MIN(t->limits->subPixelInterpolationOffsetBits, 12));
    const float offsets[][2] = {
        {least, most}, {most, least}, {(float)(3 * step), (float)(-5 * step)}};
    struct pass *pass =
        pass_create(t, .width = LENGTH(offsets), .color = {{VK_FORMAT_R32G32B32A32_SFLOAT}});
    const struct pipeline *pipeline =
        canvas_pipeline(t, pass, .fragment = "limits/interpolation_offset.frag");
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    for (int32_t i = 0; i < (int32_t)LENGTH(offsets); i++) {
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{i, 0}, {1, 1}});
        push_constants(t, pipeline, BYTES(offsets[i]));
        canvas_draw(
            t, pass,
            (struct canvas_vertex[]){{0, 0, 0, {0, 0}}, {6, 0, 0, {6, 0}}, {0, 4, 0, {0, 4}}}, 3);
    }
    pass_end(t, pass);
    const struct picture *moved = image_read(t, pass->color[0]);
    for (size_t i = 0; i < 2 * LENGTH(offsets); i++)
        expect_between(t, moved->texels[i / 2].v[i % 2], offsets[i / 2][i % 2] - step - 1e-3,
                       offsets[i / 2][i % 2] + step + 1e-3, "the distance moved along axis %zu",
                       i % 2);
}

REACH("maxInterpolationOffset", "", interpolation_offset,
      .needs = "sampleRateShading shaderSampleRateInterpolationFunctions");

/* An edge one step before a pixel's centre, and one a step after it, made by a vertex or a
 * viewport. */
static void edge_precision(struct test *t)
{
    const bool by_viewport =
        param(t, "limit") == offsetof(VkPhysicalDeviceLimits, viewportSubPixelBits);
    const uint32_t bits = (uint32_t)reach(
        t, limit_value(t), MIN(t->limits->subPixelPrecisionBits, 16), "the precision of vertices");
    if (bits < 2)
        test_skip(t, "the device promises no viewport position within a pixel");
    struct pass *pass = pass_create(t, .width = 4, .height = 2, .color = {{VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    for (int y = 0; y < 2; y++) {
        const float edge = 1.5F + ldexpf(y ? 1 : -1, -(int)bits);
        t->vk->CmdSetViewport(t->cmd, 0, 1,
                              &(VkViewport){by_viewport ? edge - 2 : 0, 0, 4, 2, 0, 1});
        canvas_rectangle(t, pass,
                         (struct canvas_vertex){1 - (float)!by_viewport, (float)y, 0, WHITE},
                         (struct canvas_vertex){by_viewport ? 2 : edge, (float)y + 1});
    }
    pass_end(t, pass);
    const uint8_t *pixels = image_read_bytes(t, pass->color[0]);
    expect_equal(t, pixels[1], 0, "the pixel whose centre lies 2^-%u beyond the edge", bits);
    expect_equal(t, pixels[4 + 1], 255, "the pixel whose centre lies 2^-%u within the edge", bits);
}

static const struct variant edge_limits[] = {
    LIMIT(subPixelPrecisionBits, NULL), LIMIT(viewportSubPixelBits, NULL), {0}};

REACH_EACH(edge_limits, "", edge_precision);

/* Pixel i has a square around where sample i should be, a sixteenth of a pixel to each side. */
static void sample_locations(struct test *t)
{
    const uint32_t samples = (uint32_t)param(t, "samples");
    if (!t->limits->standardSampleLocations)
        test_skip(t, "the device lacks standardSampleLocations");
    struct pass *pass =
        pass_create(t, .width = 64, .height = 4, .samples = (VkSampleCountFlagBits)samples,
                    .color = {{VK_FORMAT_R8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass));
    for (uint32_t i = 0; i < samples; i++) {
        const struct point at = standard_sample_location(samples, i);
        const float x = (float)(at.x + 3 * i + 1), y = (float)at.y + 1, half = 1 / 16.0F;
        canvas_rectangle(t, pass, (struct canvas_vertex){x - half, y - half, 0, WHITE},
                         (struct canvas_vertex){x + half, y + half});
    }
    pass_end(t, pass);
    const struct picture *actual = samples_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0, 0, 0, 1)));
    for (uint32_t i = 0; i < samples; i++)
        *reference_at(expected, 3 * i + 1, 1, i) = texel_within(TEXEL(1, 0, 0, 1), 1e-4);
    expect_picture(t, actual, expected, "each slice is one sample");
}

REACH("standardSampleLocations", ".{samples}", sample_locations,
      .axes = {{"samples", multisample_counts}});

/* The point's vertex lies left of the clip volume, but half of its square lies inside. */
static void point_clipping(struct test *t)
{
    const VkPhysicalDevicePointClippingProperties *clipping =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_POINT_CLIPPING_PROPERTIES);
    const bool is_kept =
        clipping->pointClippingBehavior == VK_POINT_CLIPPING_BEHAVIOR_USER_CLIP_PLANES_ONLY;
    struct pass *pass = pass_create(t, .width = 16, .height = 8, .color = {{VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST));
    canvas_draw(t, pass, (struct canvas_vertex[]){{-1, 4, 0, WHITE, 8}, {12, 4, 0, WHITE, 2}}, 2);
    pass_end(t, pass);
    const uint8_t *row = (const uint8_t *)image_read_bytes(t, pass->color[0]) + 4 * 16;
    expect_equal(t, row[1], is_kept ? 255 : 0, "with %s, a pixel of the point outside",
                 enum_name("VkPointClippingBehavior", clipping->pointClippingBehavior));
    expect_equal(t, row[12], 255, "a pixel of the point inside");
}

CASE("limits.reach.pointClippingBehavior", point_clipping, .rule = "VkPointClippingBehavior",
     .needs = "largePoints VK_KHR_maintenance2");
