/* maintenance5: the items about draws, and the properties that say how they rasterize. */
#include "expected/coverage.h"
#include "framework/vkfeat.h"

static const VkPhysicalDeviceMaintenance5Properties *properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_PROPERTIES);
}

static void sized_bindings(struct test *t)
{
    const VkIndexType type = (VkIndexType)param(t, "type");
    const uint32_t indices[] = {0, 0, 0, 0, 3, 1, 2, 0}, values[] = {9, 9, 20, 21, 22, 23};
    const VkDeviceSize size = index_size(type), sizes[] = {4 * size, VK_WHOLE_SIZE};
    const struct vertex_log *log = vertex_log_begin(
        t, "uints", 8,
        PIPELINE_DESC(.state.attributes = {{VK_FORMAT_R32_UINT}}, .state.vertex_bindings = {{4}}));
    t->vk->CmdBindVertexBuffers2(
        t->cmd, 0, 1,
        &buffer_create(t, FROM_ARRAY(values), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)->handle,
        &(VkDeviceSize){8}, &(VkDeviceSize){VK_WHOLE_SIZE}, NULL);
    for (uint32_t i = 0; i < LENGTH(sizes); i++) {
        t->vk->CmdBindIndexBuffer2(t->cmd,
                                   index_buffer_create(t, type, indices, LENGTH(indices))->handle,
                                   4 * size, sizes[i], type);
        vertex_log_run(t, log, 4 * i, 0, 0);
        t->vk->CmdDrawIndexed(t->cmd, 4, 1, 0, 0, 0);
    }
    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t i = 0; i < log->slots; i++)
        expect_equal(t, entries[i].v[0], 20 + i % 4, "vertex %u of the draw with %s size", i % 4,
                     i < 4 ? "an exact" : "the whole");
}

CASE("maintenance5.sized_bindings.{type}", sized_bindings, .rule = "vkCmdBindIndexBuffer2",
     .needs = "VK_VERSION_1_3|extendedDynamicState", .axes = {{"type", index_types}});

static struct pass *begin_square(struct test *t, uint32_t size)
{
    struct pass *pass =
        pass_create(t, .width = size, .height = size, .color = {{VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    return pass;
}

static void expect_squares(struct test *t, struct pass *pass, const VkRect2D *squares, size_t count)
{
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0, 0, 0, 1)));
    for (size_t i = 0; i < count; i++)
        reference_fill(expected, squares[i], 0, texel_exactly(TEXEL(1, 0, 0, 1)));
    expect_picture(t, actual, expected, "points of size %u", squares[0].extent.width);
}

/* A larger point comes first, outside the scissor, in case its size lingers. */
static void default_point_size(struct test *t)
{
    struct pass *pass = begin_square(t, 8);
    t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{2, 2}, {6, 6}});
    pipeline_bind(t, canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST));
    canvas_draw(
        t, pass,
        &(struct canvas_vertex){0.25F, 0.25F, 0, WHITE, test_enabled(t, "largePoints") ? 3 : 1}, 1);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "maintenance/unsized_point.vert",
                         .fragment = "common/canvas.frag",
                         .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST),
         1);
    expect_squares(t, pass, &(VkRect2D){{4, 4}, {1, 1}}, 1);
}

static void polygon_point_size(struct test *t)
{
    const int32_t half = properties(t)->polygonModePointSize ? 1 : 0;
    const VkExtent2D size = {2 * (uint32_t)half + 1, 2 * (uint32_t)half + 1};
    struct pass *pass = begin_square(t, 16);
    pipeline_bind(t, canvas_pipeline(t, pass, .state.raster.polygonMode = VK_POLYGON_MODE_POINT));
    canvas_draw(t, pass,
                (struct canvas_vertex[]){{3.5F, 3.5F, 0, WHITE, 3},
                                         {12.5F, 3.5F, 0, WHITE, 3},
                                         {3.5F, 12.5F, 0, WHITE, 3}},
                3);
    expect_squares(t, pass,
                   (VkRect2D[]){{{3 - half, 3 - half}, size},
                                {{12 - half, 3 - half}, size},
                                {{3 - half, 12 - half}, size}},
                   3);
}

CASE("maintenance5.default_point_size", default_point_size, .rule = "primsrast-points",
     .needs = "optional:largePoints");
CASE("maintenance5.polygon_point_size", polygon_point_size, .rule = "VkPolygonMode",
     .needs = "fillModeNonSolid pointPolygons largePoints");

/* A parallelogram is exact. Bresenham's method may stray by a pixel, but has the same thickness. */
static void non_strict_lines(struct test *t)
{
    if (t->limits->strictLines)
        test_skip(t, "the device has strictLines");
    const float width = (float)param(t, "width");
    const bool is_parallelogram =
        width > 1 ? properties(t)->nonStrictWideLinesUseParallelogram
                  : properties(t)->nonStrictSinglePixelWideLinesUseParallelogram;
    struct pass *pass = begin_square(t, 32);
    pipeline_bind(t, canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                                     .state.raster.lineWidth = width));
    canvas_draw(t, pass, (struct canvas_vertex[]){{2, 5.25F, 0, WHITE}, {30, 26.25F, 0, WHITE}}, 2);
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[0]);
    for (uint32_t x = is_parallelogram ? 2 : 4; x < (is_parallelogram ? 30U : 28U); x++) {
        double count = 0;
        for (uint32_t y = 0; y < 32; y++) {
            const double drawn = picture_at(actual, x, y, 0)->v[0];
            const enum cover cover =
                band_covers((struct interval){width, width}, y + 0.5 - 5.25 - 0.75 * (x - 1.5),
                            is_parallelogram ? subpixel_step(t) : 1.1);
            expect_between(t, drawn, cover == COVERED, cover != UNCOVERED, "pixel (%u, %u)", x, y);
            count += drawn;
        }
        expect_between(t, count, width, width, "the number of pixels in column %u", x);
    }
}

static const struct variant widths[] = {{"thin", 1}, {"wide", 4, "wideLines"}, {0}};

CASE("maintenance5.non_strict_lines.{width}", non_strict_lines, .rule = "primsrast-lines-basic",
     .axes = {{"width", widths}});

/* With early tests, a mask that keeps one sample of four lowers the count only if it comes first.
 */
static void early_sample_counting(struct test *t)
{
    const bool in_shader = param(t, "mask");
    const bool comes_first =
        !in_shader && properties(t)->earlyFragmentSampleMaskTestBeforeSampleCounting;
    const bool comes_last =
        in_shader && properties(t)->earlyFragmentMultisampleCoverageAfterSampleCounting;
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0);
    struct pass *pass = pass_create(t, .width = 4, .height = 4, .samples = VK_SAMPLE_COUNT_4_BIT,
                                    .depth = {VK_FORMAT_D16_UNORM});
    pass_begin(t, pass);
    t->vk->CmdBeginQuery(t->cmd, pool->handle, 0, VK_QUERY_CONTROL_PRECISE_BIT);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = "maintenance/early_mask.frag",
                         .push = WORDS(in_shader ? 1 : 15),
                         .state.multisample.pSampleMask = &(VkSampleMask){in_shader ? 15 : 1}),
         3);
    t->vk->CmdEndQuery(t->cmd, pool->handle, 0);
    pass_end(t, pass);
    expect_one_of(t, *query_results(t, pool, 0, 0),
                  ONE_OF(comes_last ? 64 : 16, comes_first ? 16 : 64), "the count for 16 pixels");
}

static const struct variant masks[] = {{"pipeline_mask", false}, {"shader_mask", true}, {0}};

CASE("maintenance5.early_counting.{mask}", early_sample_counting,
     .rule = "VkPhysicalDeviceMaintenance5Properties", .needs = "occlusionQueryPrecise",
     .axes = {{"mask", masks}});
