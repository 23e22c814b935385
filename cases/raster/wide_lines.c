/* wideLines. Away from its ends, each column across a line holds one run of pixels. Its length and
 * place follow from the shapes that the device may use: a rectangle, or without strictLines a
 * parallelogram or Bresenham's columns. */
#include "expected/coverage.h"
#include "framework/vkfeat.h"

#define WIDEST 2000 /* keeps the picture within every device's framebuffer */

enum way { DYNAMIC, STATIC, STRIP, POLYGON_EDGE };

struct line {
    float width, slope;
    bool y_major, backwards;
};

/* The pixels that may and that must be covered in a column whose middle is `middle`. */
static void expect_column(struct test *t, const struct picture *actual, const struct line *line,
                          uint32_t column, double middle)
{
    const bool strict = t->limits->strictLines;
    const struct interval width =
        supported_size(line->width, t->limits->lineWidthRange, t->limits->lineWidthGranularity);
    const double stretch = strict ? hypot(1, line->slope) : 1;
    const struct interval thickness = {width.low * stretch, width.high * stretch};
    uint32_t count = 0, first = 0, last = 0, least = 0, most = 0;
    for (uint32_t i = 0; i < (line->y_major ? actual->width : actual->height); i++) {
        const enum cover cover = band_covers(thickness, i + 0.5 - middle, 2 * subpixel_step(t));
        least += cover == COVERED;
        most += cover != UNCOVERED;
        if (picture_at(actual, line->y_major ? i : column, line->y_major ? column : i, 0)->v[0] ==
            1) {
            first = count++ ? first : i;
            last = i;
        }
    }
    const bool as_bresenham =
        !strict && count >= MAX(ceil(width.low - 0.5), 1) && count <= floor(width.high + 0.5);
    if (!expect(t, as_bresenham || (count >= least && count <= most),
                "column %u holds %u pixels, expected %u to %u", column, count, least, most) ||
        !count)
        return;
    expect_equal(t, last - first + 1, count, "the span of the pixels in column %u", column);
    const double reach = (as_bresenham ? 1.5 : 0.5) + 2 * subpixel_step(t);
    expect_between(t, (first + last + 1) / 2.0, middle - reach, middle + reach,
                   "the middle of column %u", column);
}

static void draw_line(struct test *t, struct pass *pass, const struct line *line,
                      const float ends[3][2])
{
    const enum way way = (enum way)param(t, "way");
    struct canvas_vertex vertices[3];
    for (int i = 0; i < 3; i++)
        vertices[i < 2 && line->backwards ? 1 - i : i] =
            (struct canvas_vertex){ends[i][line->y_major], ends[i][!line->y_major], 0, WHITE};
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(
                         t, pass,
                         .state.topology = way == POLYGON_EDGE ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
                                           : way == STRIP      ? VK_PRIMITIVE_TOPOLOGY_LINE_STRIP
                                                               : VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                         .state.raster.polygonMode =
                             way == POLYGON_EDGE ? VK_POLYGON_MODE_LINE : VK_POLYGON_MODE_FILL,
                         .state.raster.lineWidth = way == STATIC ? line->width : 1,
                         .state.dynamic = {way == STATIC ? 0 : VK_DYNAMIC_STATE_LINE_WIDTH}));
    if (way != STATIC) {
        t->vk->CmdSetLineWidth(t->cmd, 1);
        canvas_draw(t, pass, (struct canvas_vertex[3]){{0}}, 3);
        t->vk->CmdSetLineWidth(t->cmd, line->width);
    }
    canvas_draw(t, pass, vertices, way == POLYGON_EDGE ? 3 : 2);
    pass_end(t, pass);
}

static void check_line(struct test *t, struct line line)
{
    test_doing(t, "%s line of width %g and slope %g", line.y_major ? "a y-major" : "an x-major",
               line.width, line.slope);
    /* A slanted rectangle's ends reach into the columns beside them. */
    const uint32_t end_zone = 3 + (uint32_t)(line.width * fabsf(line.slope)),
                   length = 2 * end_zone + 16;
    const uint32_t half = 4 + (uint32_t)(line.width * 0.75F + (float)length * fabsf(line.slope));
    /* With an odd width, the edges of a level line lie between pixels if its middle is at a centre.
     */
    const float middle = (float)half + (lrintf(line.width) % 2 ? 0.5F : 0.25F),
                end = (float)length - 1;
    const uint32_t across = 2 * half, apex = param(t, "way") == POLYGON_EDGE ? 2000 : 0;
    const float ends[3][2] = {
        {1, middle}, {end, middle + (end - 1) * line.slope}, {1, middle + (float)apex}};
    struct pass *pass = pass_create(t, .width = line.y_major ? across + apex : length,
                                    .height = line.y_major ? length : across + apex,
                                    .color = {{VK_FORMAT_R8_UNORM}});
    draw_line(t, pass, &line, ends);

    struct picture *actual = image_read(t, pass->color[0]);
    for (size_t i = 0; i < actual->count; i++)
        if ((line.y_major ? i % actual->width : i / actual->width) >= across)
            actual->texels[i].v[0] = 0; /* the polygon's other edges */
    const uint32_t zone = end_zone + (apex ? (uint32_t)line.width : 0);
    for (uint32_t column = zone; column < length - zone; column++)
        expect_column(t, actual, &line, column, middle + (column - 0.5) * line.slope);
}

static void level_lines(struct test *t)
{
    const float widths[] = {1,
                            2,
                            3,
                            4.25F,
                            4.75F,
                            5,
                            1 + 5 * t->limits->lineWidthGranularity,
                            7,
                            8,
                            33,
                            MIN(t->limits->lineWidthRange[1], WIDEST)};
    for (size_t i = 0; i < LENGTH(widths); i++) {
        const bool has_room = param(t, "way") != POLYGON_EDGE || (widths[i] >= 3 && widths[i] <= 5);
        if (widths[i] <= t->limits->lineWidthRange[1] && has_room)
            check_line(t, (struct line){widths[i], 0, param(t, "axis"), i % 2});
    }
}

static void slanted_lines(struct test *t)
{
    const float slopes[] = {0.25F, -0.5F, 0.875F}, widths[] = {2, 5, 7};
    for (size_t i = 0; i < LENGTH(slopes) * LENGTH(widths); i++)
        check_line(t, (struct line){widths[i / 3], slopes[i % 3], param(t, "axis"), i % 2});
}

static const struct variant axes[] = {{"x_major", false}, {"y_major", true}, {0}};
static const struct variant level_ways[] = {{"dynamic", DYNAMIC},
                                            {"static", STATIC},
                                            {"polygon_edge", POLYGON_EDGE, "fillModeNonSolid"},
                                            {0}};
static const struct variant slanted_ways[] = {{"list", DYNAMIC}, {"strip", STRIP}, {0}};

CASE("wideLines.level.{way}.{axis}", level_lines, .rule = "primsrast-lines-basic",
     .axes = {{"way", level_ways}, {"axis", axes}});
CASE("wideLines.slanted.{way}.{axis}", slanted_lines, .rule = "primsrast-lines-basic",
     .axes = {{"way", slanted_ways}, {"axis", axes}});
