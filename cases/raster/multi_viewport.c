/* multiViewport: each viewport has its own place, size, depth range and scissor. */
#include "cases/raster/depth_scene.h"

#define CELL 16
#define MOST 64

enum way { STATIC, AT_ONCE, ONE_BY_ONE, WITH_COUNT, CLAMPED };

struct viewports {
    uint32_t count;
    VkViewport viewports[MOST];
    VkRect2D scissors[MOST];
};

/* Viewport i lies in a cell of the given row, but not in cell i. Its scissor cuts off two sides. */
static struct viewports *layout_in_row(struct test *t, int32_t row)
{
    struct viewports *all = NEW(t, struct viewports, 1);
    all->count = MIN(t->limits->maxViewports, MOST);
    for (uint32_t i = 0; i < all->count; i++) {
        const int32_t x = CELL * (int32_t)(all->count - 1 - i) + (int32_t)(i % 3),
                      y = CELL * row + (int32_t)(i % 4);
        all->viewports[i] = (VkViewport){(float)x,
                                         (float)y,
                                         (float)(8 + 4 * (i % 2)),
                                         (float)(12 - 4 * (i / 2 % 2)),
                                         (float)i / 256,
                                         1 - (float)(i + (uint32_t)row) / 128};
        all->scissors[i] =
            (VkRect2D){{x + 1 + (int32_t)(i % 2), y + (int32_t)(i % 3)}, {CELL - 4, 2 + i % 9}};
    }
    return all;
}

static void give_statically(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    const struct viewports *all = data;
    VkPipelineViewportStateCreateInfo *state = NEW(t, VkPipelineViewportStateCreateInfo, 1);
    *state = (VkPipelineViewportStateCreateInfo){info->pViewportState->sType,
                                                 NULL,
                                                 0,
                                                 all->count,
                                                 all->viewports,
                                                 all->count,
                                                 all->scissors};
    info->pViewportState = state;
    info->pDynamicState = NULL;
}

static void leave_the_count_open(struct test *t, VkGraphicsPipelineCreateInfo *info,
                                 const void *data)
{
    static const VkDynamicState states[] = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT,
                                            VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT};
    static const VkPipelineDynamicStateCreateInfo dynamic = {
        VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, LENGTH(states), states};
    (void)t, (void)data;
    info->pDynamicState = &dynamic;
}

static void set_range(struct test *t, const struct viewports *all, uint32_t first, uint32_t count)
{
    t->vk->CmdSetViewport(t->cmd, first, count, all->viewports + first);
    t->vk->CmdSetScissor(t->cmd, first, count, all->scissors + first);
}

static struct pass *begin(struct test *t, enum way way, const struct viewports *all, bool selects)
{
    struct pass *pass = pass_create(t, .width = CELL * all->count, .height = 2 * CELL,
                                    .color = {{VK_FORMAT_R16G16B16A16_SFLOAT}},
                                    .depth = {(VkFormat)param(t, "format")});
    pass_begin(t, pass);
    pipeline_bind(
        t, canvas_pipeline(
               t, pass, WRITE_DEPTH(ALWAYS), .state.raster.depthClampEnable = way == CLAMPED,
               .geometry = selects ? "raster/to_viewport.geom" : NULL,
               .fragment = selects ? "raster/shown.viewport.frag" : "common/canvas.frag",
               .state.viewport_count = way == WITH_COUNT ? 0 : all->count, .adjust_data = all,
               .adjust = way == STATIC       ? give_statically
                         : way == WITH_COUNT ? leave_the_count_open
                                             : NULL));
    if (way == WITH_COUNT) {
        t->vk->CmdSetViewportWithCount(t->cmd, all->count, all->viewports);
        t->vk->CmdSetScissorWithCount(t->cmd, all->count, all->scissors);
    } else if (way == ONE_BY_ONE) {
        for (uint32_t i = all->count; i-- > 0;)
            set_range(t, all, i, 1);
    } else if (way != STATIC) {
        set_range(t, all, 0, all->count);
    }
    return pass;
}

/* One draw with a rectangle for each viewport, over three quarters of its width and height. */
static void draw_to_each(struct test *t, const struct pass *pass, uint32_t count, float z)
{
    static const float corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    struct canvas_vertex *vertices = NEW(t, struct canvas_vertex, 6 * count);
    for (uint32_t i = 0; i < 6 * count; i++) {
        const uint32_t viewport = i / 6;
        vertices[i] = (struct canvas_vertex){corners[i % 6][0] * 0.75F * (float)pass->desc.width,
                                             corners[i % 6][1] * 0.75F * (float)pass->desc.height,
                                             z,
                                             {(float)viewport + 1, 0, 0, 1},
                                             (float)viewport};
    }
    canvas_draw(t, pass, vertices, 6 * count);
}

struct expectation {
    struct picture *color, *depth;
    struct reference *colors, *depths;
};

static struct expectation end(struct test *t, struct pass *pass)
{
    pass_end(t, pass);
    struct picture *color = image_read(t, pass->color[0]), *depth = image_read(t, pass->depth);
    return (struct expectation){color, depth, reference_create(t, color, drawn(false)),
                                reference_create(t, depth, stored_depth(t, 0, 0))};
}

static void model(struct test *t, struct expectation *e, const struct viewports *all,
                  uint32_t first, uint32_t count, double z)
{
    for (uint32_t i = first; i < first + count; i++) {
        const VkViewport *v = &all->viewports[i];
        VkRect2D area = all->scissors[i];
        area.extent.width =
            MIN(area.extent.width, (uint32_t)(v->x + 0.75F * v->width - (float)area.offset.x));
        area.extent.height =
            MIN(area.extent.height, (uint32_t)(v->y + 0.75F * v->height - (float)area.offset.y));
        const double depth = v->minDepth + z * (v->maxDepth - v->minDepth);
        reference_fill(e->colors, area, 0, texel_within(TEXEL(i + 1, i, 0, 1), 0.1));
        reference_fill(e->depths, area, 0, stored_depth(t, depth, depth));
    }
}

static void compare(struct test *t, const struct expectation *e)
{
    expect_picture(t, e->color, e->colors,
                   "red is the viewport asked for plus 1, green the fragment's ViewportIndex");
    expect_picture(t, e->depth, e->depths, "depth");
}

static void each_viewport(struct test *t)
{
    const enum way way = (enum way)param(t, "way");
    const struct viewports *all = layout_in_row(t, 0);
    struct pass *pass = begin(t, way, all, true);
    draw_to_each(t, pass, all->count, way == CLAMPED ? 2 : 0.25F);
    struct expectation e = end(t, pass);
    model(t, &e, all, 0, all->count, way == CLAMPED ? 1 : 0.25);
    compare(t, &e);
}

static void partial_update(struct test *t)
{
    const struct viewports *before = layout_in_row(t, 0), *after = layout_in_row(t, 1);
    const uint32_t first = before->count / 3, count = before->count / 2;
    struct pass *pass = begin(t, AT_ONCE, before, true);
    draw_to_each(t, pass, before->count, 0.25F);
    set_range(t, after, first, count);
    draw_to_each(t, pass, before->count, 0.75F);
    struct expectation e = end(t, pass);
    model(t, &e, before, 0, before->count, 0.75);
    model(t, &e, before, first, count, 0.25);
    model(t, &e, after, first, count, 0.75);
    compare(t, &e);
}

static void first_is_the_default(struct test *t)
{
    const struct viewports *all = layout_in_row(t, 0);
    struct pass *pass = begin(t, AT_ONCE, all, false);
    draw_to_each(t, pass, 1, 0.25F);
    struct expectation e = end(t, pass);
    model(t, &e, all, 0, 1, 0.25);
    compare(t, &e);
}

static const struct variant ways[] = {
    {"static", STATIC},
    {"at_once", AT_ONCE},
    {"one_by_one", ONE_BY_ONE},
    {"with_count", WITH_COUNT, "VK_VERSION_1_3|extendedDynamicState"},
    {"depth_clamp", CLAMPED, "depthClamp"},
    {0},
};
static const struct variant d16[] = {{"d16", VK_FORMAT_D16_UNORM}, {0}};

CASE("multiViewport.each.{way}", each_viewport, .rule = "vertexpostproc-viewport",
     .needs = "geometryShader", .axes = {{"way", ways}, {"format", d16}});
CASE("multiViewport.partial_update", partial_update, .rule = "vkCmdSetViewport",
     .needs = "geometryShader", .axes = {{"format", d16}});
CASE("multiViewport.default_index", first_is_the_default, .rule = "vertexpostproc-viewport",
     .axes = {{"format", d16}});
