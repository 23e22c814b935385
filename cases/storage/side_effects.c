/* Which invocations of graphics stages have their stores take effect. */
#include "framework/vkfeat.h"

enum { SIDE = 8, FIRST = 1, END = 7, OCCLUDED_FROM = 4 };

struct marks {
    uint32_t stored, counted, after_discard;
};

static struct buffer *zeroed_buffer(struct test *t, size_t size)
{
    return input_data(t, test_allocate(t, size), size).buffer;
}

/* With depth, the columns from OCCLUDED_FROM on fail the test. */
static void occlude_right_side(struct test *t)
{
    const VkClearAttachment nearest = {VK_IMAGE_ASPECT_DEPTH_BIT};
    const VkClearRect right = {{{OCCLUDED_FROM, 0}, {SIDE - OCCLUDED_FROM, SIDE}}, 0, 1};
    t->vk->CmdClearAttachments(t->cmd, 1, &nearest, 1, &right);
}

/* A square whose edges cut through quads, so that there are helper invocations all around it. A
 * fragment may be shaded more than once, so counts are only compared with zero. */
static void marks_covered_pixels(struct test *t)
{
    const bool has_depth = param(t, "attachment"), is_early = param(t, "tests");
    struct buffer *buffer = zeroed_buffer(t, sizeof(struct marks[SIDE * SIDE]));
    struct pass *pass = pass_create(t, .width = SIDE, .height = SIDE,
                                    .depth = {has_depth ? VK_FORMAT_D16_UNORM : VK_FORMAT_UNDEFINED,
                                              .clear.depthStencil.depth = 1});
    const struct pipeline *pipeline = canvas_pipeline(
        t, pass, .fragment = test_format(t, "storage/effects.%s.frag", param_name(t, "tests")),
        .bindings = bindings_create(t, storage_buffer(buffer)), .push = WORDS(SIDE),
        .state.depth_stencil = {.depthTestEnable = has_depth,
                                .depthCompareOp = VK_COMPARE_OP_LESS});
    pass_begin(t, pass);
    if (has_depth)
        occlude_right_side(t);
    pipeline_bind(t, pipeline);
    canvas_rectangle(t, pass, (struct canvas_vertex){FIRST, FIRST, 0.5F},
                     (struct canvas_vertex){END, END, 0.5F});
    pass_end(t, pass);

    const struct marks *marks = buffer_read(t, buffer);
    for (uint32_t i = 0; i < SIDE * SIDE; i++) {
        const uint32_t x = i % SIDE, y = i / SIDE;
        const bool is_covered = x >= FIRST && x < END && y >= FIRST && y < END;
        const bool is_shaded = is_covered && !(is_early && has_depth && x >= OCCLUDED_FROM);
        expect_equal(t, marks[i].stored, is_shaded, "the store of pixel (%u, %u)", x, y);
        expect_equal(t, marks[i].counted > 0, is_shaded, "whether pixel (%u, %u) added atomically",
                     x, y);
        expect_equal(t, marks[i].after_discard, is_shaded && x % 3 != 1,
                     "the store of pixel (%u, %u) after the discard", x, y);
    }
}

/* Nothing is rasterized, so the stores are all that the draw does. */
static void marks_drawn_vertices(struct test *t)
{
    struct buffer *buffer = zeroed_buffer(t, sizeof(uint32_t[SIDE * SIDE]));
    struct pass *pass = pass_create(t, .width = 1);
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .vertex = "storage/effects.vert",
        .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        .state.raster.rasterizerDiscardEnable = true,
        .bindings = bindings_create(t, storage_buffer(buffer)), .push = WORDS(SIDE));
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    t->vk->CmdDraw(t->cmd, 5, 3, 2, 1);
    pass_end(t, pass);
    const uint32_t *marks = buffer_read(t, buffer);
    for (uint32_t i = 0; i < SIDE * SIDE; i++) {
        const uint32_t vertex = i % SIDE, instance = i / SIDE;
        expect_equal(t, marks[i], vertex >= 2 && vertex < 7 && instance >= 1 && instance < 4,
                     "the mark of vertex %u in instance %u", vertex, instance);
    }
}

static const struct variant attachments[] = {{"no_attachment", false}, {"depth", true}, {0}};
static const struct variant tests[] = {{"late", false}, {"early", true}, {0}};

CASE("fragmentStoresAndAtomics.invocations.{attachment}.{tests}", marks_covered_pixels,
     .rule = "fragops", .axes = {{"attachment", attachments}, {"tests", tests}});
CASE("vertexPipelineStoresAndAtomics.rasterizer_discard", marks_drawn_vertices,
     .rule = "shaders-vertex-execution");
