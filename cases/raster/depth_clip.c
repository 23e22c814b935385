/* depthClipEnable: clipping at the near and far planes is switched apart from clamping.
 * depthClipControl: the near plane lies at -w, and the viewport maps depth from there. */
#include "cases/raster/depth_scene.h"

#define CLEAR_DEPTH 0.875F
#define Z_SPAN 4.0F

enum shape { TRIANGLES, PERSPECTIVE, LINES, POINTS, SHADER_DEPTH, GEOMETRY, TESSELLATION, MESH };
enum choice { UNSTATED, OFF, ON }; /* UNSTATED leaves the struct out */

struct clipping {
    enum choice clip, negative;
    bool clamp;
};

/* Each is drawn in a band of three rows. */
static const struct {
    float near, far;
} ranges[] = {{0, 1}, {0.25F, 0.75F}, {0.625F, 0.125F}, {1, 0}, {0.5F, 0.5F}};

/* From -2 at the left edge to 2 at the right. */
static float ramp(float x)
{
    return (x / DEPTH_WIDTH - 0.5F) * Z_SPAN;
}

static void chain_clipping(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    const struct clipping *clipping = data;
    VkPipelineRasterizationDepthClipStateCreateInfoEXT *clip =
        NEW(t, VkPipelineRasterizationDepthClipStateCreateInfoEXT, 1);
    clip->sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_DEPTH_CLIP_STATE_CREATE_INFO_EXT;
    clip->depthClipEnable = clipping->clip == ON;
    if (clipping->clip)
        ((VkPipelineRasterizationStateCreateInfo *)info->pRasterizationState)->pNext = clip;

    VkPipelineViewportDepthClipControlCreateInfoEXT *control =
        NEW(t, VkPipelineViewportDepthClipControlCreateInfoEXT, 1);
    control->sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT;
    control->negativeOneToOne = clipping->negative == ON;
    if (clipping->negative)
        ((VkPipelineViewportStateCreateInfo *)info->pViewportState)->pNext = control;
}

static struct pipeline *ramp_pipeline(struct test *t, struct pass *pass, enum shape shape,
                                      const struct clipping *clipping)
{
    const bool patches = shape == TESSELLATION;
    return canvas_pipeline(
        t, pass, WRITE_DEPTH(ALWAYS), .state.raster.depthClampEnable = clipping->clamp,
        .adjust = chain_clipping, .adjust_data = clipping,
        .state.topology = shape == LINES    ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST
                          : shape == POINTS ? VK_PRIMITIVE_TOPOLOGY_POINT_LIST
                                            : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        .state.patch_size = patches ? 3 : 0, .tess_control = patches ? "raster/forward.tesc" : NULL,
        .tess_evaluation = patches ? "raster/forward.tese" : NULL,
        .geometry = shape == GEOMETRY ? "raster/forward.geom" : NULL,
        .vertex = shape == MESH ? NULL : "common/canvas.vert",
        .mesh = shape == MESH ? "raster/ramp.mesh" : NULL,
        .fragment = shape == SHADER_DEPTH ? "raster/shown.depth.frag" : "common/canvas.frag");
}

static void set_range(struct test *t, const struct pass *pass, uint32_t viewport, uint32_t band)
{
    t->vk->CmdSetViewport(t->cmd, viewport, 1,
                          &(VkViewport){0, 0, DEPTH_WIDTH, (float)pass->desc.height,
                                        ranges[band].near, ranges[band].far});
}

/* Fills the middle row of the band, and perhaps the others. */
static void draw_ramp(struct test *t, const struct pass *pass, enum shape shape, uint32_t band)
{
    if (shape == MESH) {
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{0, 3 * (int32_t)band}, {DEPTH_WIDTH, 3}});
        t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
        return;
    }
    const float top = 3 * (float)band;
    struct canvas_vertex vertices[DEPTH_WIDTH];
    for (uint32_t x = 0; x < DEPTH_WIDTH; x++)
        vertices[x] =
            (struct canvas_vertex){(float)x + 0.5F, top + 1.5F, ramp((float)x + 0.5F), WHITE};
    if (shape == POINTS)
        canvas_draw(t, pass, vertices, DEPTH_WIDTH);
    else if (shape == LINES)
        canvas_draw(t, pass, (struct canvas_vertex[]){vertices[0], vertices[DEPTH_WIDTH - 1]}, 2);
    else
        canvas_rectangle(t, pass, (struct canvas_vertex){0, top, ramp(0), WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, top + 3, ramp(DEPTH_WIDTH),
                                                .w = shape == PERSPECTIVE ? 4 : 1});
}

/* `z` is 0 at the near plane and 1 at the far one. Without clamping, a depth outside the
 * viewport's range is undefined. */
static struct texel_range ramp_depth(struct test *t, enum shape shape, bool clamp, uint32_t band,
                                     double z)
{
    const double near = ranges[band].near, far = ranges[band].far;
    const double least = fmin(near, far), most = fmax(near, far);
    const double depth = shape == SHADER_DEPTH ? 1 : near + z * (far - near);
    if (!clamp && (depth < least || depth > most))
        return texel_anything();
    /* Clipping makes new vertices, which are snapped. */
    const double slack = shape == SHADER_DEPTH ? 0 : subpixel_step(t) * Z_SPAN / DEPTH_WIDTH;
    return stored_depth(t, fmin(fmax(depth - slack, least), most),
                        fmin(fmax(depth + slack, least), most));
}

static bool clips_points(struct test *t)
{
    const VkPhysicalDevicePointClippingProperties *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_POINT_CLIPPING_PROPERTIES);
    return properties->pointClippingBehavior == VK_POINT_CLIPPING_BEHAVIOR_ALL_CLIP_PLANES;
}

/* The bands take turns among the `count` ways of clipping. */
static void expect_ramps(struct test *t, const struct pass *pass, enum shape shape,
                         const struct clipping *ways, uint32_t count)
{
    const struct picture *color = image_read(t, pass->color[0]),
                         *depth = image_read(t, pass->depth);
    struct reference *colors = reference_create(t, color, texel_anything()),
                     *depths = reference_create(t, depth, texel_anything());
    for (uint32_t band = 0; band < LENGTH(ranges); band++) {
        const struct clipping *way = &ways[band % count];
        const bool clips = way->clip ? way->clip == ON : !way->clamp;
        const double near_plane = way->negative == ON ? -1 : 0;
        for (uint32_t x = 0; x < DEPTH_WIDTH; x++) {
            const double given = ramp((float)x + 0.5F), z = (given - near_plane) / (1 - near_plane);
            const double to_plane = fmin(fabs(given - near_plane), fabs(given - 1));
            /* A line may be a pixel longer or shorter at each end. */
            if (shape == LINES &&
                (x == 0 || x == DEPTH_WIDTH - 1 || (clips && to_plane < Z_SPAN / DEPTH_WIDTH)))
                continue;
            const bool kept = !clips || (z > 0 && z < 1);
            if (!kept && shape == POINTS && !clips_points(t))
                continue;
            *reference_at(colors, x, 3 * band + 1, 0) = drawn(kept);
            *reference_at(depths, x, 3 * band + 1, 0) =
                kept ? ramp_depth(t, shape, way->clamp, band, z)
                     : stored_depth(t, CLEAR_DEPTH, CLEAR_DEPTH);
        }
    }
    expect_picture(t, color, colors, "what is left of ramps from z = -2 to 2");
    expect_picture(t, depth, depths, "the depth of ramps from z = -2 to 2, in five depth ranges");
}

static void check_ramps(struct test *t, enum shape shape, const struct clipping *ways,
                        uint32_t count)
{
    struct pass *pass = depth_pass(t, 3 * LENGTH(ranges), CLEAR_DEPTH);
    struct pipeline *pipelines[LENGTH(ranges)];
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = ramp_pipeline(t, pass, shape, &ways[i]);
    pass_begin(t, pass);
    for (uint32_t band = 0; band < LENGTH(ranges); band++) {
        /* The viewport is set before the pipeline that gives it its meaning. */
        set_range(t, pass, 0, band);
        pipeline_bind(t, pipelines[band % count]);
        draw_ramp(t, pass, shape, band);
    }
    pass_end(t, pass);
    expect_ramps(t, pass, shape, ways, count);
}

static void clips_as_stated(struct test *t)
{
    check_ramps(t, (enum shape)param(t, "shape"), param_data(t, "state"), 1);
}

static void clipping_follows_the_pipeline(struct test *t)
{
    check_ramps(t, TRIANGLES, (struct clipping[]){{OFF}, {UNSTATED}, {ON}}, 3);
}

static void range_follows_the_pipeline(struct test *t)
{
    check_ramps(t, TRIANGLES, (struct clipping[]){{.negative = ON}, {0}, {.negative = OFF}}, 3);
}

/* Nothing but the pipeline changes between two draws, so the viewport must be worked out anew. */
static void viewport_outlasts_the_pipeline(struct test *t)
{
    struct pass *pass = depth_pass(t, 4, CLEAR_DEPTH);
    const struct pipeline *pipelines[] = {
        ramp_pipeline(t, pass, TRIANGLES, &(struct clipping){.negative = OFF}),
        ramp_pipeline(t, pass, TRIANGLES, &(struct clipping){.negative = ON})};
    pass_begin(t, pass);
    set_range(t, pass, 0, 1);
    for (uint32_t y = 0; y < 4; y++) {
        pipeline_bind(t, pipelines[y % 2]);
        canvas_rectangle(t, pass, (struct canvas_vertex){0, (float)y, 0.25F, WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, (float)y + 1, 0.25F});
    }
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->depth);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++)
        expected->ranges[i] =
            ramp_depth(t, TRIANGLES, false, 1, i / DEPTH_WIDTH % 2 ? 0.625 : 0.25);
    expect_picture(t, actual, expected, "z = 0.25, with negativeOneToOne in the odd rows");
}

/* Each band goes to a viewport of its own, and all are set at once. */
static void maps_every_viewport(struct test *t)
{
    const struct clipping way = {.negative = ON};
    struct pass *pass = depth_pass(t, 3 * LENGTH(ranges), CLEAR_DEPTH);
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS), .adjust = chain_clipping,
                                     .adjust_data = &way, .geometry = "raster/to_viewport.geom",
                                     .state.viewport_count = LENGTH(ranges)));
    for (uint32_t band = 0; band < LENGTH(ranges); band++) {
        set_range(t, pass, band, band);
        t->vk->CmdSetScissor(t->cmd, band, 1,
                             &(VkRect2D){{0, 0}, {DEPTH_WIDTH, pass->desc.height}});
    }
    for (uint32_t band = 0; band < LENGTH(ranges); band++)
        canvas_rectangle(
            t, pass, (struct canvas_vertex){0, 3 * (float)band, ramp(0), WHITE, (float)band},
            (struct canvas_vertex){DEPTH_WIDTH, 3 * (float)band + 3, ramp(DEPTH_WIDTH)});
    pass_end(t, pass);
    expect_ramps(t, pass, GEOMETRY, &way, 1);
}

static const struct variant shapes[] = {
    {"triangles", TRIANGLES},
    {"perspective", PERSPECTIVE},
    {"lines", LINES},
    {"points", POINTS, "VK_KHR_maintenance2"},
    {"shader_depth", SHADER_DEPTH},
    {"geometry", GEOMETRY, "geometryShader"},
    {"tessellation", TESSELLATION, "tessellationShader"},
    {"mesh", MESH, "meshShader"},
    {0},
};

#define WAY(...) (&(const struct clipping){__VA_ARGS__})
static const struct variant clip_states[] = {
    {"on", .data = WAY(ON)},
    {"off", .data = WAY(OFF)},
    {"on_clamped", .needs = "depthClamp", WAY(ON, .clamp = true)},
    {"off_clamped", .needs = "depthClamp", WAY(OFF, .clamp = true)},
    {"unstated_clamped", .needs = "depthClamp", WAY(UNSTATED, .clamp = true)},
    {0},
};
static const struct variant control_states[] = {
    {"negative", .data = WAY(UNSTATED, ON)},
    {"from_zero", .data = WAY(UNSTATED, OFF)},
    {"negative_clamped", .needs = "depthClamp", WAY(UNSTATED, ON, true)},
    {"negative_unclipped", .needs = "depthClipEnable", WAY(OFF, ON)},
    {"negative_clipped_clamped", .needs = "depthClipEnable depthClamp", WAY(ON, ON, true)},
    {0},
};

static bool on_d16(const struct test_case *c)
{
    return case_variant(c, "format")->value == VK_FORMAT_D16_UNORM;
}

/* One shape serves for float depth, and stencil makes no difference. Perspective,
 * tessellation and meshes have nothing to do with clamping. */
static bool is_telling(const struct test_case *c)
{
    const struct clipping *way = case_variant(c, "state")->data;
    const int64_t shape = case_variant(c, "shape")->value;
    if (!on_d16(c))
        return shape == TRIANGLES && case_variant(c, "format")->value == VK_FORMAT_D32_SFLOAT;
    return !way->clamp || (shape != TESSELLATION && shape != PERSPECTIVE && shape != MESH);
}

#define RULE .rule = "vertexpostproc-clipping"
CASE("depthClipEnable.{state}.{shape}.{format}", clips_as_stated, RULE, .where = is_telling,
     .axes = {{"state", clip_states}, {"shape", shapes}, {"format", depth_formats}});
CASE("depthClipEnable.switched.{format}", clipping_follows_the_pipeline, RULE, .where = on_d16,
     .axes = {{"format", depth_formats}});
CASE("depthClipControl.{state}.{shape}.{format}", clips_as_stated, RULE, .where = is_telling,
     .axes = {{"state", control_states}, {"shape", shapes}, {"format", depth_formats}});
CASE("depthClipControl.switched.{format}", range_follows_the_pipeline, RULE, .where = on_d16,
     .axes = {{"format", depth_formats}});
CASE("depthClipControl.same_viewport.{format}", viewport_outlasts_the_pipeline,
     .rule = "vertexpostproc-viewport", .where = on_d16, .axes = {{"format", depth_formats}});
CASE("depthClipControl.viewports.{format}", maps_every_viewport, .rule = "vertexpostproc-viewport",
     .needs = "multiViewport geometryShader", .where = on_d16, .axes = {{"format", depth_formats}});
