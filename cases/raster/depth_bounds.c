/* depthBounds: a sample is kept only if the depth already stored there lies within the bounds. */
#include "cases/raster/depth_scene.h"

#define NEW_DEPTH 0.03125F

enum way { STATIC, DYNAMIC, DYNAMIC_ENABLE, WITH_DEPTH_WRITES };

static const struct bounds {
    float min, max;
    bool disabled;
} rows[] = {
    {0.3F, 0.7F},       {0, 1}, {0, 0}, {1, 1}, {0.25F, 0.5F}, {0.5F, 0.5F}, {0, 0.1F}, {0.9F, 1},
    {0.3F, 0.4F, true},
};

/* From 0 to 1 in the first 17 pixels, and back. */
static float old_depth(size_t x)
{
    return (float)(x <= 16 ? x : DEPTH_WIDTH - x) / 16;
}

static void store_old_depths(struct test *t, const struct pass *pass)
{
    const struct api_format *format = depth_aspect(t);
    uint8_t *bytes = NEW(t, uint8_t, DEPTH_WIDTH * LENGTH(rows) * format->block_size);
    for (size_t i = 0; i < DEPTH_WIDTH * LENGTH(rows); i++)
        texel_encode(format, TEXEL(old_depth(i % DEPTH_WIDTH)), ROUND_NEAREST,
                     bytes + i * format->block_size);
    image_write(t, bytes, pass->depth);
}

static void bind_bounds(struct test *t, struct pass *pass, enum way way,
                        const struct bounds *bounds)
{
    const bool is_static = way == STATIC, writes = way == WITH_DEPTH_WRITES;
    pipeline_bind(
        t, canvas_pipeline(t, pass,
                           .state.depth_stencil = {.depthTestEnable = writes,
                                                   .depthWriteEnable = writes,
                                                   .depthCompareOp = VK_COMPARE_OP_ALWAYS,
                                                   .depthBoundsTestEnable =
                                                       way != DYNAMIC_ENABLE && !bounds->disabled,
                                                   .minDepthBounds = is_static ? bounds->min : 0,
                                                   .maxDepthBounds = is_static ? bounds->max : 0},
                           .state.dynamic = {is_static ? 0 : VK_DYNAMIC_STATE_DEPTH_BOUNDS,
                                             way == DYNAMIC_ENABLE
                                                 ? VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE
                                                 : 0}));
    if (!is_static)
        t->vk->CmdSetDepthBounds(t->cmd, bounds->min, bounds->max);
    if (way == DYNAMIC_ENABLE)
        t->vk->CmdSetDepthBoundsTestEnable(t->cmd, !bounds->disabled);
}

/* The bounds are included. In fixed point, only 0 and 1 are stored exactly enough to show that. */
static enum cover verdict(struct test *t, const struct bounds *bounds, float depth)
{
    const bool is_exact =
        depth_aspect(t)->components[0].numeric == NUMERIC_SFLOAT || depth == 0 || depth == 1;
    if (!bounds->disabled && !is_exact && (depth == bounds->min || depth == bounds->max))
        return MAYBE_COVERED;
    return bounds->disabled || (depth >= bounds->min && depth <= bounds->max) ? COVERED : UNCOVERED;
}

static void tests_the_stored_depth(struct test *t)
{
    const enum way way = (enum way)param(t, "way");
    struct pass *pass = pass_create(t, .width = DEPTH_WIDTH, .height = LENGTH(rows),
                                    .color = {{VK_FORMAT_R8G8B8A8_UNORM}},
                                    .depth = {(VkFormat)param(t, "format"), .load = true});
    store_old_depths(t, pass);
    pass_begin(t, pass);
    for (uint32_t y = 0; y < LENGTH(rows); y++) {
        bind_bounds(t, pass, way, &rows[y]);
        canvas_rectangle(t, pass, (struct canvas_vertex){0, (float)y, NEW_DEPTH, WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, (float)y + 1, NEW_DEPTH});
    }
    pass_end(t, pass);

    const struct picture *color = image_read(t, pass->color[0]),
                         *depth = image_read(t, pass->depth);
    struct reference *colors = reference_create(t, color, texel_anything()),
                     *depths = reference_create(t, depth, texel_anything());
    for (size_t i = 0; i < color->count; i++) {
        const float old = old_depth(i % DEPTH_WIDTH);
        const enum cover kept = verdict(t, &rows[i / DEPTH_WIDTH], old);
        const float after = kept == COVERED && way == WITH_DEPTH_WRITES ? NEW_DEPTH : old;
        if (kept != MAYBE_COVERED) {
            colors->ranges[i] = drawn(kept == COVERED);
            depths->ranges[i] = stored_depth(t, after, after);
        }
    }
    expect_picture(t, color, colors, "colour, with one pair of bounds in each row");
    expect_picture(t, depth, depths, "depth, with one pair of bounds in each row");
}

static void without_attachment(struct test *t)
{
    struct pass *pass = pass_create(t, .width = 4, .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
    pass_begin(t, pass);
    bind_bounds(t, pass, STATIC, &(struct bounds){0.4F, 0.6F});
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0, WHITE}, (struct canvas_vertex){4, 1});
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[0]);
    expect_picture(t, actual, reference_create(t, actual, drawn(true)),
                   "a draw without depth attachment");
}

/* Samples 0 and 2 hold 0.25, and the others 0.75. Each pixel's bounds admit one of those depths. */
static void each_sample(struct test *t)
{
    struct pass *pass =
        pass_create(t, .width = 2, .samples = VK_SAMPLE_COUNT_4_BIT,
                    .color = {{VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT}},
                    .depth = {(VkFormat)param(t, "format"), .clear.depthStencil = {0.75F}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS),
                                     .state.multisample.pSampleMask = &(VkSampleMask){5}));
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, 0.25F},
                     (struct canvas_vertex){2, 1, 0.25F});
    for (int32_t x = 0; x < 2; x++) {
        bind_bounds(t, pass, DYNAMIC, &(struct bounds){0.5F * (float)x, 0.5F * (float)(x + 1)});
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{x, 0}, {1, 1}});
        canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, NEW_DEPTH, WHITE},
                         (struct canvas_vertex){2, 1, NEW_DEPTH});
    }
    pass_end(t, pass);
    const struct picture *actual = samples_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, drawn(false));
    for (uint32_t sample = 0; sample < 4; sample++)
        *reference_at(expected, sample % 2, 0, sample) = drawn(true);
    expect_picture(t, actual, expected, "colour, with one slice for each sample");
}

static const struct variant ways[] = {
    {"static", STATIC},
    {"dynamic", DYNAMIC},
    {"dynamic_enable", DYNAMIC_ENABLE, "VK_VERSION_1_3|extendedDynamicState"},
    {"with_depth_writes", WITH_DEPTH_WRITES},
    {0},
};

CASE("depthBounds.{way}.{format}", tests_the_stored_depth, .rule = "fragops-dbt",
     .axes = {{"way", ways}, {"format", depth_formats}});
CASE("depthBounds.multisampled.{format}", each_sample, .rule = "fragops-dbt",
     .axes = {{"format", depth_formats}});
CASE("depthBounds.no_attachment", without_attachment, .rule = "fragops-dbt");
