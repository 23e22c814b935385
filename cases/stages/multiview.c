/* multiview and its two stage features: draws, clears and queries reach each view of the mask. */
#include "cases/stages/relay.h"

#define SURE_VIEWS 6
#define WIDTH (2 * CELL)
#define HEIGHT (4 * CELL)
#define UNTOUCHED 0.5
#define EVERY_VIEW (-1)
#define LAST_VIEW (-2)

enum way { DIRECT, INDEXED, INDIRECT, SECONDARY };

static uint32_t view_mask(struct test *t)
{
    const VkPhysicalDeviceMultiviewProperties *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PROPERTIES);
    const uint32_t last = 1U << (MIN(MAX(properties->maxMultiviewViewCount, SURE_VIEWS), 32) - 1);
    const int64_t mask = param(t, "mask");
    return mask == EVERY_VIEW ? 2 * last - 1 : mask == LAST_VIEW ? last : (uint32_t)mask;
}

/* One layer more than the views need, and all hold UNTOUCHED. */
static struct view *layers_create(struct test *t, VkFormat format, uint32_t mask)
{
    struct image *image = image_create(
        t, .format = format, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .width = WIDTH,
        .height = HEIGHT, .layers = 33 - (uint32_t)__builtin_clz(mask));
    const struct api_format *description = format_find(format);
    const size_t size = image_part_size(IMAGE_PART(image));
    uint8_t *bytes = test_allocate(t, size);
    texel_encode(description, TEXEL(UNTOUCHED), ROUND_NEAREST, bytes);
    for (size_t i = description->block_size; i < size; i++)
        bytes[i] = bytes[i - description->block_size];
    image_write(t, bytes, image);
    return view_create(t, image);
}

static struct pass *views_create(struct test *t)
{
    const uint32_t mask = view_mask(t);
    struct view *view = layers_create(t, SCENE_FORMAT, mask);
    return pass_create(t, .width = WIDTH, .height = HEIGHT, .layers = view->range.layerCount,
                       .view_mask = mask, .dynamic_rendering = param(t, "pass"),
                       .color = {{.view = view}},
                       .depth = {VK_FORMAT_D16_UNORM, .clear.depthStencil = {1}});
}

#define EACH_VIEW(view, mask)                                                                      \
    uint32_t rest = (mask), (view) = (uint32_t)__builtin_ctz(rest);                                \
    rest;                                                                                          \
    rest &= rest - 1, (view) = rest ? (uint32_t)__builtin_ctz(rest) : 0

static struct reference *cleared_views(struct test *t, const struct picture *picture, uint32_t mask)
{
    struct reference *reference = reference_create(t, picture, texel_exactly(TEXEL(UNTOUCHED)));
    for (EACH_VIEW(view, mask))
        reference_fill(reference, (VkRect2D){{0, 0}, {WIDTH, HEIGHT}}, view,
                       texel_exactly(TEXEL(0)));
    return reference;
}

/* Instances 1 and 2, or 0 and 1 where the first cannot be chosen. */
static uint32_t draw_instances(struct test *t, enum way way, uint32_t corners)
{
    if (way == INDEXED) {
        const VkIndexType type = VK_INDEX_TYPE_UINT16;
        t->vk->CmdBindIndexBuffer(
            t->cmd, index_buffer_create(t, type, (uint32_t[]){0, 1, 2}, 3)->handle, 0, type);
        t->vk->CmdDrawIndexed(t->cmd, corners, 2, 0, 0, 1);
    } else if (way == INDIRECT) {
        const uint32_t record[] = {corners, 2, 0, 0};
        t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, record)->handle, 0, 1, 0);
    } else {
        t->vk->CmdDraw(t->cmd, corners, 2, 0, 1);
    }
    return way != INDIRECT;
}

enum reader { VERTEX = 1, CONTROL = 2, EVALUATION = 4, GEOMETRY_STAGE = 8, FRAGMENT = 16 };
#define READERS(chain, readers) ((chain) | (readers) << 8)

static void each_view(struct test *t)
{
    const uint32_t corners = (uint32_t)param(t, "shape"), readers = param(t, "readers") >> 8;
    const enum chain chain =
        (param(t, "readers") & 0xff) | (readers & FRAGMENT ? FRAGMENT_READS : 0);
    const enum way way = (enum way)param(t, "way");
    struct relay_vertex vertices[3];
    place_in_cell(vertices, corners, 0, 0, 7);

    struct pass *pass = views_create(t);
    (way == SECONDARY ? pass_begin_for_secondaries : pass_begin)(t, pass);
    VkCommandBuffer primary = way == SECONDARY ? secondary_begin(t, .pass = pass) : NULL;
    relay_bind(t, .pass = pass, .chain = chain, .corners = corners, .carries = "view",
               .vertex = readers & VERTEX ? NULL : "plain",
               .control = readers & CONTROL ? NULL : "plain",
               .evaluation = readers & EVALUATION ? NULL : "plain",
               .geometry = readers & GEOMETRY_STAGE ? NULL : "plain");
    relay_bind_vertices(t, pass, vertices, corners);
    /* Were the depth attachment shared, the first view would hide the others. */
    const uint32_t first = draw_instances(t, way, corners);
    if (primary)
        secondary_execute(t, primary);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = cleared_views(t, picture, pass->desc.view_mask);
    for (EACH_VIEW(view, pass->desc.view_mask)) {
        uint32_t trail = 0;
        for (int i = 0; i < __builtin_popcount(readers); i++)
            trail = trail * 64 + view + 1;
        const uint32_t shift = view % 4 * (uint32_t)__builtin_popcount(readers & ~FRAGMENT);
        for (uint32_t instance = first; instance < first + 2; instance++)
            paint_relayed(reference, view, vertices, corners,
                          (struct point){shift, instance * CELL},
                          scene_value(7 + instance * INSTANCE_ID_STEP, 0, trail));
    }
    expect_picture(t, picture, reference,
                   "view mask 0x%x; blue and alpha hold ViewIndex + 1 in 6 bits for each stage",
                   pass->desc.view_mask);
}

/* A colour clear shows in every view, and a depth clear hides the next draw in every view. */
static void clears(struct test *t)
{
    const VkClearRect colored = {{{CELL + 3, 5}, {9, 20}}, 0, 1},
                      near = {{{0, 0}, {CELL, 6}}, 0, 1};
    struct relay_vertex vertices[3];
    place_in_cell(vertices, 3, 0, 0, 7);
    struct pass *pass = views_create(t);
    pass_begin(t, pass);
    t->vk->CmdClearAttachments(
        t->cmd, 1, &(VkClearAttachment){VK_IMAGE_ASPECT_COLOR_BIT, 0, {{{3, 4}}}}, 1, &colored);
    t->vk->CmdClearAttachments(t->cmd, 1, &(VkClearAttachment){VK_IMAGE_ASPECT_DEPTH_BIT}, 1,
                               &near);
    relay_bind(t, .pass = pass, .carries = "plain");
    relay_draw(t, pass, vertices, 3);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = cleared_views(t, picture, pass->desc.view_mask);
    for (EACH_VIEW(view, pass->desc.view_mask)) {
        paint_relayed(reference, view, vertices, 3, (struct point){0}, scene_value(7, 0, 0));
        reference_fill(reference, near.rect, view, texel_exactly(TEXEL(0)));
        reference_fill(reference, colored.rect, view, scene_value(3, 4, 0));
    }
    expect_picture(t, picture, reference, "view mask 0x%x", pass->desc.view_mask);
}

static void fill_views(struct test *t, struct pass *pass)
{
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = "stages/view_input.write.frag"),
         3);
}

static void resolves(struct test *t)
{
    const VkFormat format = VK_FORMAT_R16G16B16A16_SFLOAT;
    const uint32_t mask = view_mask(t);
    struct view *resolved = layers_create(t, format, mask);
    struct pass *pass = pass_create(
        t, .width = WIDTH, .height = HEIGHT, .layers = resolved->range.layerCount,
        .samples = VK_SAMPLE_COUNT_4_BIT, .view_mask = mask, .dynamic_rendering = param(t, "pass"),
        .color = {{format, .resolve_view = resolved}});
    pass_begin(t, pass);
    fill_views(t, pass);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, resolved->image);
    struct reference *reference = reference_create(t, picture, texel_anything());
    /* The specification applies loads and stores view by view, but does not say so of resolves. */
    if (picture_at(picture, 0, 0, (uint32_t)__builtin_ctz(~mask))->v[0] != UNTOUCHED)
        test_warn(t, "the resolve also wrote a layer outside view mask 0x%x", mask);
    for (EACH_VIEW(view, mask))
        for (int32_t x = 0; x < WIDTH; x++)
            reference_fill(reference, (VkRect2D){{x, 0}, {1, HEIGHT}}, view,
                           texel_within(TEXEL(view + 10, x), 0.1));
    expect_picture(t, picture, reference, "view mask 0x%x; red is the view + 10", mask);
}

static uint64_t sum(const uint64_t *values, uint32_t count)
{
    uint64_t total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += values[i];
    return total;
}

/* Two queries in a row, each with a slot for each view: one sees a draw and the other nothing. */
static void counting_queries(struct test *t)
{
    const bool statistics = param(t, "query") == VK_QUERY_TYPE_PIPELINE_STATISTICS;
    const bool precise = test_enabled(t, "occlusionQueryPrecise");
    struct pass *pass = views_create(t);
    const uint32_t views = (uint32_t)__builtin_popcount(pass->desc.view_mask);
    struct query_pool *pool =
        query_pool_create(t, (VkQueryType)param(t, "query"), 1 + 2 * views,
                          statistics ? VK_QUERY_PIPELINE_STATISTIC_CLIPPING_INVOCATIONS_BIT : 0);
    pass_begin(t, pass);
    for (uint32_t i = 0; i < 2; i++) {
        t->vk->CmdBeginQuery(t->cmd, pool->handle, 1 + i * views,
                             precise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
        if (i == 0)
            fill_views(t, pass);
        t->vk->CmdEndQuery(t->cmd, pool->handle, 1 + i * views);
    }
    pass_end(t, pass);

    const uint64_t *results = query_results(t, pool, 1, VK_QUERY_RESULT_WITH_AVAILABILITY_BIT);
    const double samples = (double)views * WIDTH * HEIGHT;
    expect_between(t, (double)sum(results, views),
                   precise      ? samples
                   : statistics ? views
                                : 1,
                   precise ? samples : INFINITY, "the sum over %u views", views);
    if (!statistics)
        expect_equal(t, sum(results + views, views), 0, "the sum of a query without a draw");
}

static void timestamps(struct test *t)
{
    const uint32_t bits = t->snapshot->queue_families[t->queue_family].timestampValidBits;
    if (!bits)
        test_skip(t, "the queue has no timestamps");
    struct pass *pass = views_create(t);
    const uint32_t views = (uint32_t)__builtin_popcount(pass->desc.view_mask);
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_TIMESTAMP, 2 * views, 0);
    pass_begin(t, pass);
    t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool->handle, 0);
    fill_views(t, pass);
    t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool->handle, views);
    pass_end(t, pass);

    const uint64_t *stamps =
        query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WITH_AVAILABILITY_BIT);
    /* The counter may wrap, so only its top bit tells a step back from a step forward. */
    for (uint32_t i = 0; i < views; i++)
        expect(t, !((stamps[views + i] - stamps[i]) >> (bits - 1) & 1),
               "slot %u went back from %" PRIu64 " to %" PRIu64, i, stamps[i], stamps[views + i]);
    const uint32_t view = (uint32_t)__builtin_ctz(pass->desc.view_mask);
    expect_between(t, picture_at(image_read(t, pass->color[0]), 0, 0, view)->v[0], view + 10,
                   view + 10, "the draw between the timestamps");
}

static const struct variant masks[] = {
    {"first", 1}, {"pair", 3}, {"gaps", 0x2a}, {"every", EVERY_VIEW}, {"last", LAST_VIEW}, {0},
};
static const struct variant gaps[] = {{"gaps", 0x2a}, {0}};
static const struct variant passes[] = {
    {"render_pass", false}, {"dynamic_rendering", true, "dynamicRendering"}, {0}};
static const struct variant render_pass[] = {{"render_pass", false}, {0}};
static const struct variant ways[] = {
    {"indexed", INDEXED}, {"indirect", INDIRECT}, {"secondary", SECONDARY}, {0}};
static const struct variant direct[] = {{"direct", DIRECT}, {0}};
static const struct variant triangle[] = {{"triangle", 3}, {0}};
static const struct variant both_readers[] = {{"both", READERS(0, VERTEX | FRAGMENT)}, {0}};
static const struct variant basic_readers[] = {
    {"none", 0}, {"vertex", READERS(0, VERTEX)}, {"fragment", READERS(0, FRAGMENT)}, {0}};
static const struct variant geometry_readers[] = {
    {"all", READERS(GEOMETRY, VERTEX | GEOMETRY_STAGE | FRAGMENT)},
    {"geometry", READERS(GEOMETRY, GEOMETRY_STAGE)},
    {"fragment", READERS(GEOMETRY, FRAGMENT)},
    {"after_tessellation", READERS(TESSELLATION | GEOMETRY, 31),
     "tessellationShader multiviewTessellationShader"},
    {0},
};
static const struct variant tessellation_readers[] = {
    {"all", READERS(TESSELLATION, 31 & ~GEOMETRY_STAGE),
     "optional:tessellationIsolines optional:tessellationPointMode"},
    {"control", READERS(TESSELLATION, CONTROL)},
    {"evaluation", READERS(TESSELLATION, EVALUATION)},
    {"fragment", READERS(TESSELLATION, FRAGMENT)},
    {0},
};
static const struct variant queries[] = {
    {"occlusion", VK_QUERY_TYPE_OCCLUSION},
    {"precise", VK_QUERY_TYPE_OCCLUSION, "occlusionQueryPrecise"},
    {"statistics", VK_QUERY_TYPE_PIPELINE_STATISTICS, "pipelineStatisticsQuery"},
    {0},
};

/* Each further mask, kind of pass and shape goes only with every stage reading its view. */
static bool varies_one_thing(const struct test_case *test_case)
{
    return (strcmp(case_variant(test_case, "readers")->name, "all") != 0) +
               (strcmp(case_variant(test_case, "mask")->name, "gaps") != 0) +
               (case_variant(test_case, "shape")->value != 3) +
               case_variant(test_case, "pass")->value <=
           1;
}

#define VIEW_AXES(readers, masks, passes, shapes, ways)                                            \
    .rule = "renderpass-multiview",                                                                \
    .axes = {                                                                                      \
        {"readers", readers}, {"mask", masks}, {"pass", passes}, {"shape", shapes}, {"way", ways}}

CASE("multiview.mask.{mask}.{pass}", each_view,
     VIEW_AXES(both_readers, masks, passes, triangle, direct));
CASE("multiview.view_index.{readers}.{shape}", each_view,
     VIEW_AXES(basic_readers, gaps, render_pass, shapes, direct));
CASE("multiview.draw.{way}.{pass}", each_view,
     VIEW_AXES(both_readers, gaps, passes, triangle, ways));
CASE("multiviewGeometryShader.{readers}.{mask}.{pass}.{shape}", each_view,
     .needs = "geometryShader", .where = varies_one_thing,
     VIEW_AXES(geometry_readers, masks, passes, shapes, direct));
CASE("multiviewTessellationShader.{readers}.{mask}.{pass}.{shape}", each_view,
     .needs = "tessellationShader", .where = varies_one_thing,
     VIEW_AXES(tessellation_readers, masks, passes, shapes, direct));
CASE("multiview.clear.{mask}.{pass}", clears, .rule = "vkCmdClearAttachments",
     .axes = {{"mask", masks}, {"pass", passes}});
CASE("multiview.resolve.{pass}", resolves, .rule = "renderpass-resolve-operations",
     .needs = "multisampleArrayImage", .axes = {{"mask", gaps}, {"pass", passes}});
CASE("multiview.query.{query}.{pass}", counting_queries, .rule = "queries-operation",
     .axes = {{"query", queries}, {"mask", gaps}, {"pass", passes}});
CASE("multiview.timestamp.{pass}", timestamps, .rule = "vkCmdWriteTimestamp",
     .axes = {{"mask", gaps}, {"pass", passes}});
