/* largePoints: a square of the written size, clamped to the range and snapped to its steps. */
#include "expected/coverage.h"
#include "framework/vkfeat.h"

#define LARGEST 4000 /* keeps the picture within every device's framebuffer */

static struct interval size_of(struct test *t, const struct canvas_vertex *point)
{
    return supported_size(point->size, t->limits->pointSizeRange, t->limits->pointSizeGranularity);
}

/* Red and green hold PointCoord, which may be taken at any place in the pixel if that has several
 * samples. Blue tells the points apart. */
static struct texel_range inside_point(struct test *t, const struct canvas_vertex *point,
                                       struct point pixel, uint32_t samples)
{
    const struct interval size = size_of(t, point);
    const double slack =
        (2 * subpixel_step(t) + (samples > 1 ? 0.5 : 0) + (size.high - size.low) / 2) / size.low +
        1e-3;
    struct texel_range range = texel_within(TEXEL(0, 0, point->color[2], 1), 1e-3);
    const double coordinates[] = {0.5 + (pixel.x + 0.5 - point->x) / size.high,
                                  0.5 + (pixel.y + 0.5 - point->y) / size.high};
    for (int c = 0; c < 2; c++) {
        range.low.v[c] = coordinates[c] - slack;
        range.high.v[c] = coordinates[c] + slack;
    }
    return range;
}

static void check_points(struct test *t, uint32_t width, uint32_t height, uint32_t samples,
                         const struct canvas_vertex *points, uint32_t count)
{
    struct pass *pass =
        pass_create(t, .width = width, .height = height, .samples = (VkSampleCountFlagBits)samples,
                    .color = {{VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_USAGE_SAMPLED_BIT}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                     .fragment = "raster/shown.point_coord.frag"));
    canvas_draw(t, pass, points, count);
    pass_end(t, pass);

    const struct picture *actual = samples_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    for (size_t i = 0; i < actual->count; i++) {
        const size_t row = i / width % height;
        const struct point pixel = {(double)(i % width), (double)row};
        const struct point offset =
            standard_sample_location(samples, (uint32_t)(i / width / height));
        for (const struct canvas_vertex *p = points; p < points + count; p++) {
            const enum cover cover = square_covers(
                (struct point){p->x, p->y}, size_of(t, p),
                (struct point){pixel.x + offset.x, pixel.y + offset.y}, subpixel_step(t));
            if (cover != UNCOVERED)
                expected->ranges[i] =
                    cover == COVERED ? inside_point(t, p, pixel, samples) : texel_anything();
        }
    }
    expect_picture(t, actual, expected,
                   "%u points, the first of size %g, with PointCoord as red and green", count,
                   points[0].size);
}

/* One draw holds them all, so a size must not carry over to the next point. */
static void sizes(struct test *t)
{
    const uint32_t samples = (uint32_t)param(t, "samples");
    if (samples > 1 && !t->limits->standardSampleLocations)
        test_skip(t, "the device lacks standardSampleLocations");
    const float list[] = {
        2,    1, 3,    13, 4.5F, 1.75F, 6.25F, 8, 1 + 3 * MIN(t->limits->pointSizeGranularity, 4),
        2.5F, 7, 10.5F};
    const float offsets[] = {0, 0.5F, 0.25F, 0.875F};
    struct canvas_vertex points[4 * LENGTH(list)];
    for (uint32_t i = 0; i < LENGTH(points); i++) {
        const uint32_t column = i % LENGTH(list), row = i / LENGTH(list);
        points[i] = (struct canvas_vertex){16.0F * (float)column + 8 + offsets[row],
                                           16.0F * (float)row + 8 + offsets[(row + column) % 4],
                                           0,
                                           {0, 0, (float)(i + 1) / 64, 1},
                                           list[column],
                                           .w = (float)(1 + row)};
    }
    check_points(t, 16 * LENGTH(list), 64, samples, points, LENGTH(points));
}

/* Strips across the middle show both pairs of edges; the rest lies outside the attachment. */
static void large_size(struct test *t)
{
    const float largest = t->limits->pointSizeRange[1],
                size = largest * (float)param(t, "size") / 4;
    if (MIN(size, largest) > LARGEST)
        test_skip(t, "not tested: points of size %g exceed the %d pixels that this case draws",
                  size, LARGEST);
    const uint32_t length = (uint32_t)MIN(size, largest) + 16;
    const float middle = (float)length / 2 + 0.25F;
    check_points(t, length, 4, 1, &(struct canvas_vertex){middle, 2, 0, WHITE, size}, 1);
    check_points(t, 4, length, 1, &(struct canvas_vertex){2, middle, 0, WHITE, size}, 1);
}

/* The range may start below 1. Such a point can lie between the pixel centres. */
static void smallest_size(struct test *t)
{
    const struct canvas_vertex points[] = {
        {2, 2, 0, WHITE, 0.25F}, {5.5F, 2.5F, 0, WHITE, 0.25F}, {9.5F, 1.5F, 0, WHITE, 1}};
    check_points(t, 16, 4, 1, points, LENGTH(points));
}

static const struct variant samples[] = {{"1x", 1}, {"4x", 4}, {"8x", 8}, {0}};
/* In quarters of the largest size. */
static const struct variant large_sizes[] = {
    {"quarter", 1}, {"largest", 4}, {"clamped", 8}, {"far_beyond", 4000}, {0}};

CASE("largePoints.sizes.{samples}", sizes, .rule = "primsrast-points",
     .axes = {{"samples", samples}});
CASE("largePoints.range.smallest", smallest_size, .rule = "primsrast-points");
CASE("largePoints.range.{size}", large_size, .rule = "primsrast-points",
     .axes = {{"size", large_sizes}});
