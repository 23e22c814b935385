/* sampleRateShading: one invocation for each sample, and inputs taken at a sample's place. */
#include "expected/coverage.h"
#include "framework/vkfeat.h"

#define WIDTH 16
/* Of the drawn area. It cuts the first row between two rows of samples, and far enough below the
 * pixels' centres to tell a centroid from them. */
#define TOP 0.59375F

enum use { ID, POSITION, QUALIFIER, FRAG_COORD, DISCARD, AT_SAMPLE, AT_OFFSET, AT_CENTROID };

/* Row 0 is partly covered, row 1 wholly. A negative rate leaves sample shading off. */
static struct picture *render(struct test *t, const char *uses, float rate)
{
    const uint32_t samples = (uint32_t)param(t, "samples");
    struct pass *pass =
        pass_create(t, .width = WIDTH, .height = 2, .samples = (VkSampleCountFlagBits)samples,
                    .color = {{VK_FORMAT_R32G32B32A32_SFLOAT, VK_IMAGE_USAGE_SAMPLED_BIT}});
    /* One triangle, so that no pixel is shared by two. */
    struct canvas_vertex vertices[] = {{-WIDTH, TOP}, {3 * WIDTH, TOP}, {WIDTH, 16}};
    for (size_t i = 0; i < LENGTH(vertices); i++)
        memcpy(vertices[i].color, (float[]){vertices[i].x, vertices[i].y, (float)samples},
               3 * sizeof(float));
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass,
                                     .fragment = test_format(t, "raster/per_sample.%s.frag", uses),
                                     .state.multisample = {.sampleShadingEnable = rate >= 0,
                                                           .minSampleShading = fmaxf(rate, 0)}));
    canvas_draw(t, pass, vertices, LENGTH(vertices));
    pass_end(t, pass);
    return samples_read(t, pass->color[0]);
}

static struct texel_range near_place(struct test *t, struct point place)
{
    /* Places within a pixel need no more than 4 bits. */
    struct texel_range range =
        texel_within(TEXEL(place.x, place.y, 0, 1), fmax(subpixel_step(t), 1 / 16.0) + 1e-3);
    range.low.v[3] = range.high.v[3] = 1;
    return range;
}

static struct texel_range covered_sample(struct test *t, uint32_t x, uint32_t y, uint32_t sample)
{
    const uint32_t samples = (uint32_t)param(t, "samples");
    switch ((enum use)param(t, "use")) {
    case ID:
        return texel_exactly(TEXEL(sample, 1U << sample, 0, 1));
    case DISCARD:
        return texel_exactly(TEXEL(0, 0, 0, (sample + x) % 3 != 0));
    case AT_SAMPLE:
        return near_place(t, standard_sample_location(samples, x % samples));
    case AT_OFFSET:
        return near_place(t, (struct point){x / 16.0, (15 - x) / 16.0});
    case AT_CENTROID: /* anywhere in both the pixel and the triangle */
        return (struct texel_range){near_place(t, (struct point){0, y ? 0 : TOP}).low,
                                    near_place(t, (struct point){1, 1}).high};
    default:
        return near_place(t, standard_sample_location(samples, sample));
    }
}

static void per_sample(struct test *t)
{
    if (!t->limits->standardSampleLocations)
        test_skip(t, "the device lacks standardSampleLocations");
    /* Only FragCoord needs the pipeline to ask for sample shading; the others imply it or need
     * none. */
    const struct picture *actual =
        render(t, param_name(t, "use"), param(t, "use") == FRAG_COORD ? 1 : -1);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    for (uint32_t sample = 0; sample < actual->depth; sample++) {
        for (uint32_t i = 0; i < 2 * WIDTH; i++) {
            const uint32_t x = i % WIDTH, y = i / WIDTH;
            const double below_top = y + standard_sample_location(actual->depth, sample).y - TOP;
            if (below_top > -subpixel_step(t))
                *reference_at(expected, x, y, sample) = below_top > subpixel_step(t)
                                                            ? covered_sample(t, x, y, sample)
                                                            : texel_anything();
        }
    }
    expect_picture(t, actual, expected, "each slice is one sample");
}

/* Each sample shows the coverage of the invocation that shaded it, so distinct masks count them. */
static void least_rate(struct test *t)
{
    static const float rates[] = {0, 0.25F, 0.3F, 0.5F, 0.6F, 1};
    for (size_t r = 0; r < LENGTH(rates); r++) {
        test_doing(t, "minSampleShading %g", rates[r]);
        const struct picture *actual = render(t, "mask", rates[r]);
        for (uint32_t x = 0; x < WIDTH; x++) {
            uint32_t invocations = 0;
            for (uint32_t sample = 0; sample < actual->depth; sample++) {
                const double shown = picture_at(actual, x, 1, sample)->v[0];
                const uint32_t mask = shown >= 0 && shown < 65536 ? (uint32_t)shown : 0;
                expect(t, mask >> sample & 1,
                       "sample %u of pixel %u was shaded with SampleMask 0x%x", sample, x, mask);
                invocations += (mask & -mask) == 1U << sample;
            }
            expect_between(t, invocations, fmax(ceilf(rates[r] * (float)actual->depth), 1),
                           actual->depth, "the number of invocations for pixel %u", x);
        }
    }
}

#define INTERPOLATES "shaderSampleRateInterpolationFunctions"
static const struct variant uses[] = {
    {"id", ID},
    {"position", POSITION},
    {"qualifier", QUALIFIER},
    {"frag_coord", FRAG_COORD},
    {"discard", DISCARD},
    {"at_sample", AT_SAMPLE, INTERPOLATES},
    {"at_offset", AT_OFFSET, INTERPOLATES},
    {"at_centroid", AT_CENTROID, INTERPOLATES},
    {0},
};

CASE("sampleRateShading.{use}.{samples}", per_sample, .rule = "primsrast-sampleshading",
     .axes = {{"use", uses}, {"samples", multisample_counts}});
CASE(INTERPOLATES ".{use}", per_sample, .rule = "features-" INTERPOLATES,
     .needs = "sampleRateShading",
     .axes = {{"use", uses + AT_SAMPLE}, {"samples", (const struct variant[]){{"4x", 4}, {0}}}});
CASE("sampleRateShading.min_sample_shading.{samples}", least_rate,
     .rule = "primsrast-sampleshading", .axes = {{"samples", multisample_counts}});
