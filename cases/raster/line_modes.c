/* Rectangular, Bresenham and smooth lines, and the stipple of each. */
#include "expected/coverage.h"
#include "framework/vkfeat.h"

#define SIZE 64
#define BRESENHAM VK_LINE_RASTERIZATION_MODE_BRESENHAM
#define SMOOTH VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH

struct stipple {
    uint32_t factor;
    uint16_t pattern;
    bool is_dynamic;
};

struct style {
    float width;
    uint32_t samples;
    bool is_strip;
    struct stipple stipple;
};

static void set_line_state(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    const struct stipple *stipple = data;
    VkPipelineRasterizationLineStateCreateInfo *lines =
        NEW(t, VkPipelineRasterizationLineStateCreateInfo, 1);
    *lines = (VkPipelineRasterizationLineStateCreateInfo){
        VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO,
        NULL,
        (VkLineRasterizationMode)param(t, "mode"),
        stipple->factor > 0,
        stipple->is_dynamic ? 1 : stipple->factor,
        stipple->is_dynamic ? 0 : stipple->pattern};
    ((VkPipelineRasterizationStateCreateInfo *)info->pRasterizationState)->pNext = lines;
}

/* Red counts the fragments, green goes from 0 to 1 along each segment, and alpha starts as 0.5. */
static struct picture *render(struct test *t, struct style style, const struct point *points,
                              uint32_t count)
{
    struct canvas_vertex vertices[8];
    for (uint32_t i = 0; i < count; i++)
        vertices[i] = (struct canvas_vertex){
            (float)points[i].x, (float)points[i].y, 0, {1, (float)(i % 2), 0, 0.5F}};
    test_doing(t, "a line of width %g from (%g, %g) to (%g, %g)", style.width, points[0].x,
               points[0].y, points[1].x, points[1].y);
    struct pass *pass = pass_create(
        t, .width = SIZE, .height = SIZE, .samples = (VkSampleCountFlagBits)style.samples,
        .color = {{VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_SAMPLED_BIT}});
    pass_begin(t, pass);
    pipeline_bind(
        t, canvas_pipeline(
               t, pass, .adjust = set_line_state, .adjust_data = &style.stipple,
               .state.raster.lineWidth = style.width,
               .state.topology = style.is_strip ? VK_PRIMITIVE_TOPOLOGY_LINE_STRIP
                                                : VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
               .state.blend = {{true, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE,
                                VK_BLEND_FACTOR_ONE}},
               .state.dynamic = {style.stipple.is_dynamic ? VK_DYNAMIC_STATE_LINE_STIPPLE : 0}));
    if (style.stipple.is_dynamic)
        t->vk->CmdSetLineStipple(t->cmd, style.stipple.factor, style.stipple.pattern);
    canvas_draw(t, pass, vertices, count);
    pass_end(t, pass);
    return samples_read(t, pass->color[0]);
}

static struct style style_of(struct test *t)
{
    return (struct style){(float)param(t, "width"), (uint32_t)param(t, "samples")};
}

/* A sample's place as (distance along the segment, distance across it). */
static struct point relative_to(const struct point ends[2], size_t index, uint32_t samples)
{
    const struct point offset = standard_sample_location(samples, (uint32_t)(index / SIZE / SIZE));
    const size_t row = index / SIZE % SIZE;
    const double dx = ends[1].x - ends[0].x, dy = ends[1].y - ends[0].y, length = hypot(dx, dy);
    const double x = (double)(index % SIZE) + offset.x - ends[0].x,
                 y = (double)row + offset.y - ends[0].y;
    return (struct point){(x * dx + y * dy) / length, (y * dx - x * dy) / length};
}

static double length_of(const struct point ends[2])
{
    return hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
}

/* Between pixel centres: level, shallow, nearly diagonal and steep, both ways. */
static const struct point segments[][2] = {{{6.5, 9.5}, {55.5, 9.5}},
                                           {{56.5, 30.5}, {7.5, 17.5}},
                                           {{8.5, 52.5}, {51.5, 11.5}},
                                           {{20.5, 57.5}, {33.5, 6.5}}};

static void rectangles(struct test *t)
{
    const struct style style = style_of(t);
    if (style.samples > 1 && !t->limits->standardSampleLocations)
        test_skip(t, "the device lacks standardSampleLocations");
    const struct interval width =
        supported_size(style.width, t->limits->lineWidthRange, t->limits->lineWidthGranularity);
    for (size_t s = 0; s < LENGTH(segments); s++) {
        const double length = length_of(segments[s]), margin = 2 * subpixel_step(t);
        const struct picture *actual = render(t, style, segments[s], 2);
        struct reference *expected = reference_create(t, actual, texel_anything());
        for (size_t i = 0; i < actual->count; i++) {
            const struct point at = relative_to(segments[s], i, style.samples);
            const enum cover cover =
                MIN(band_covers(width, at.y, margin),
                    band_covers((struct interval){length, length}, at.x - length / 2, margin));
            if (cover != MAYBE_COVERED)
                expected->ranges[i] =
                    cover ? texel_within(TEXEL(1, at.x / length, 0, 0.5), 1 / length)
                          : texel_exactly(TEXEL(0));
        }
        expect_picture(t, actual, expected, "its rectangle");
    }
}

static bool is_x_major(const struct point ends[2])
{
    return fabs(ends[1].x - ends[0].x) >= fabs(ends[1].y - ends[0].y);
}

/* The fragments at one step of the major axis, and the mean of their places on the other. */
static double fragments_at(const struct picture *picture, bool x_major, uint32_t step,
                           uint32_t sample, double *middle)
{
    double count = 0, sum = 0;
    for (uint32_t i = 0; i < SIZE; i++) {
        const double here =
            picture_at(picture, x_major ? step : i, x_major ? i : step, sample)->v[0];
        count += here;
        sum += here * (i + 0.5);
    }
    *middle = sum / count;
    return rint(count);
}

/* One fragment, or `width` of them, in each column; none strays more than a pixel; and one more or
 * less than the diamond rule gives, in all. Every sample of a pixel is covered alike. */
static void bresenham(struct test *t)
{
    const struct style style = style_of(t);
    for (size_t s = 0; s < LENGTH(segments); s++) {
        const bool x_major = is_x_major(segments[s]);
        const struct point a =
            x_major ? segments[s][0] : (struct point){segments[s][0].y, segments[s][0].x};
        const struct point b =
            x_major ? segments[s][1] : (struct point){segments[s][1].y, segments[s][1].x};
        const struct picture *actual = render(t, style, segments[s], 2);
        double columns = 0, middle;
        for (uint32_t step = 0; step < SIZE; step++) {
            const double count = fragments_at(actual, x_major, step, 0, &middle),
                         along = (step + 0.5 - a.x) / (b.x - a.x);
            const double ideal = a.y + along * (b.y - a.y),
                         from_ends = fmin(along, 1 - along) * fabs(b.x - a.x);
            expect_one_of(t, (uint64_t)count,
                          ONE_OF(from_ends < 1.5 ? 0 : (uint64_t)style.width,
                                 from_ends < -1.5 ? 0 : (uint64_t)style.width),
                          "the number of fragments at step %u", step);
            if (count > 0)
                expect_between(t, middle, ideal - 1.6, ideal + 1.6,
                               "the middle of the fragments at step %u", step);
            columns += count > 0;
        }
        expect_between(t, columns, fabs(b.x - a.x) - 1, fabs(b.x - a.x) + 1, "the number of steps");
        for (size_t i = (size_t)SIZE * SIZE; i < actual->count; i++)
            expect(t, actual->texels[i].v[0] == actual->texels[i % ((size_t)SIZE * SIZE)].v[0],
                   "the samples of pixel (%zu, %zu) differ", i % SIZE, i / SIZE % SIZE);
    }
}

static void bresenham_joints(struct test *t)
{
    const struct point strip[] = {{3.5, 10.5}, {17.25, 14.75}, {30.5, 9.5}, {41, 20}, {60.5, 20.5}};
    const struct picture *actual = render(t, (struct style){1, 1, true}, strip, LENGTH(strip));
    double middle;
    for (uint32_t x = 5; x < 59; x++)
        expect_equal(t, (uint64_t)fragments_at(actual, true, x, 0, &middle), 1,
                     "along the strip, the number of fragments in column %u", x);
}

/* The method is left open, so only this holds: coverage scales alpha alone, stays near the line, is
 * partial at a slanted edge, and adds up to about the rectangle's area. */
static void smooth(struct test *t)
{
    const struct style style = style_of(t);
    for (size_t s = 1; s < LENGTH(segments); s++) {
        const struct picture *actual = render(t, style, segments[s], 2);
        double area = 0, partial = 0;
        for (size_t i = 0; i < actual->count; i++) {
            const size_t row = i / SIZE;
            const double *pixel = actual->texels[i].v, coverage = pixel[3] / 0.5;
            const bool is_near =
                distance_to_segment(segments[s][0], segments[s][1],
                                    (struct point){(double)(i % SIZE) + 0.5, (double)row + 0.5}) <
                style.width / 2 + 3;
            expect_between(t, coverage, 0, is_near ? 1.01 : 0, "the coverage of pixel (%zu, %zu)",
                           i % SIZE, row);
            expect(t, coverage == 0 || fabs(pixel[0] - 1) < 0.01,
                   "red of pixel (%zu, %zu) is %g, expected 1", i % SIZE, row, pixel[0]);
            area += coverage;
            partial += coverage > 0.05 && coverage < 0.95;
        }
        const double ideal = length_of(segments[s]) * style.width;
        expect_between(t, area, ideal / 2, ideal * 2, "the sum of the coverage");
        expect_between(t, partial, length_of(segments[s]) / 4, INFINITY,
                       "the number of partly covered pixels");
    }
}

#define MODE(name, mode)                                                                           \
    (const struct variant[])                                                                       \
    {                                                                                              \
        {name, VK_LINE_RASTERIZATION_MODE_##mode},                                                 \
        {                                                                                          \
            0                                                                                      \
        }                                                                                          \
    }
static const struct variant widths[] = {{"thin", 1}, {"wide", 4, "wideLines"}, {0}};
static const struct variant samples[] = {{"1x", 1}, {"4x", 4}, {0}},
                            one_sample[] = {{"1x", 1}, {0}};

CASE("rectangularLines.{width}.{samples}", rectangles, .rule = "primsrast-lines-basic",
     .axes = {{"mode", MODE("", RECTANGULAR)}, {"width", widths}, {"samples", samples}});
CASE("bresenhamLines.{width}.{samples}", bresenham, .rule = "primsrast-lines-bresenham",
     .axes = {{"mode", MODE("", BRESENHAM)}, {"width", widths}, {"samples", samples}});
CASE("bresenhamLines.joints", bresenham_joints, .rule = "primsrast-lines-bresenham",
     .axes = {{"mode", MODE("", BRESENHAM)}});
CASE("smoothLines.{width}", smooth, .rule = "primsrast-lines-smooth",
     .axes = {{"mode", MODE("", RECTANGULAR_SMOOTH)}, {"width", widths}, {"samples", one_sample}});

static bool stipple_keeps(struct stipple stipple, double counter)
{
    return stipple.pattern >> (uint32_t)fmax(counter, 0) / stipple.factor % 16 & 1;
}

/* Bresenham lines count fragments, the others length. Near a change of the pattern nothing is
 * checked: a Bresenham line may start a pixel off, and a smooth one blurs. */
static void expect_stipple(struct test *t, const struct picture *actual, struct stipple stipple,
                           const struct point ends[2], double first_counter)
{
    const int64_t mode = param(t, "mode");
    const bool x_major = is_x_major(ends);
    const double length = length_of(ends),
                 steps = fmax(fabs(ends[1].x - ends[0].x), fabs(ends[1].y - ends[0].y));
    const double slack = mode == BRESENHAM ? 1.3 : mode == SMOOTH ? 1 : 0.25;
    for (size_t i = 0; i < actual->count; i++) {
        const struct point at = relative_to(ends, i, 1);
        const double counter =
            first_counter + (mode == BRESENHAM ? at.x * steps / length + 0.5 : at.x);
        const bool kept = stipple_keeps(stipple, counter);
        if (fabs(at.y) > 0.3 || at.x < 2 || at.x > length - 2 ||
            stipple_keeps(stipple, counter - slack) != kept ||
            stipple_keeps(stipple, counter + slack) != kept)
            continue;
        double middle;
        const uint32_t step = (uint32_t)(x_major ? i % SIZE : i / SIZE);
        const bool drawn = mode == BRESENHAM ? fragments_at(actual, x_major, step, 0, &middle) > 0
                                             : actual->texels[i].v[3] > 0.1;
        expect(t, drawn == kept,
               "with pattern 0x%04x and factor %u, pixel (%zu, %zu) at count %.1f is %s",
               stipple.pattern, stipple.factor, i % SIZE, i / SIZE, counter,
               drawn ? "drawn" : "missing");
    }
}

static void stipple_patterns(struct test *t)
{
    static const struct stipple stipples[] = {
        {1, 0x0f1e}, {3, 0x9a35}, {5, 0x8006}, {256, 0x0001}, {2, 0}};
    for (size_t i = 0; i < LENGTH(stipples); i++) {
        struct stipple stipple = stipples[i];
        stipple.is_dynamic = param(t, "state");
        const struct point *ends = segments[i % LENGTH(segments)];
        expect_stipple(t, render(t, (struct style){1, 1, false, stipple}, ends, 2), stipple, ends,
                       0);
    }
}

/* The count goes on along a strip, and starts again with each segment of a list. */
static void stipple_restarts(struct test *t)
{
    const struct stipple stipple = {2, 0x1c73};
    const struct point strip[] = {{2.5, 8.5}, {23.5, 8.5}, {61.5, 8.5}},
                       list[] = {{2.5, 8.5}, {23.5, 8.5}, {26.5, 8.5}, {61.5, 8.5}};
    expect_stipple(t, render(t, (struct style){1, 1, true, stipple}, strip, 3), stipple, strip + 1,
                   21);
    expect_stipple(t, render(t, (struct style){1, 1, false, stipple}, list, 4), stipple, list + 2,
                   0);
}

static const struct variant stippled_modes[] = {
    {"stippledRectangularLines", VK_LINE_RASTERIZATION_MODE_RECTANGULAR, "rectangularLines"},
    {"stippledBresenhamLines", BRESENHAM, "bresenhamLines"},
    {"stippledSmoothLines", SMOOTH, "smoothLines"},
    {0},
};
static const struct variant states[] = {{"static", false}, {"dynamic", true}, {0}};

CASE("{mode}.patterns.{state}", stipple_patterns, .rule = "primsrast-lines-stipple",
     .axes = {{"mode", stippled_modes}, {"state", states}});
CASE("{mode}.strip_and_list", stipple_restarts, .rule = "primsrast-lines-stipple",
     .axes = {{"mode", stippled_modes}});
