/* depthClamp: nothing is clipped at the near and far planes, and depth is clamped to the viewport's
 * range before it is tested. */
#include "cases/raster/depth_scene.h"

#define CLEAR_DEPTH 0.875F

enum shape { TRIANGLES, PERSPECTIVE, LINES, POINTS, SHADER_DEPTH, MULTISAMPLED };

static const struct {
    float near, far;
} ranges[] = {{0, 1}, {0.25F, 0.75F}, {0.75F, 0.25F}, {1, 0}, {0.5F, 0.5F}};

/* From -0.5 at the left edge to 1.5 at the right. */
static float ramp(float x)
{
    return x / DEPTH_WIDTH * 2 - 0.5F;
}

/* Fills the middle row of three, and perhaps more. */
static void draw_ramp(struct test *t, const struct pass *pass, enum shape shape)
{
    struct canvas_vertex vertices[DEPTH_WIDTH];
    for (uint32_t x = 0; x < DEPTH_WIDTH; x++) {
        const float centre = (float)x + 0.5F;
        vertices[x] = (struct canvas_vertex){centre, 1.5F, ramp(centre), WHITE};
        if (shape == SHADER_DEPTH)
            vertices[x] =
                (struct canvas_vertex){centre, 1.5F, 0.5F, {centre / DEPTH_WIDTH, 1, 1, 1}};
    }
    if (shape == POINTS || shape == SHADER_DEPTH)
        canvas_draw(t, pass, vertices, DEPTH_WIDTH);
    else if (shape == LINES)
        canvas_draw(t, pass, (struct canvas_vertex[]){vertices[0], vertices[DEPTH_WIDTH - 1]}, 2);
    else
        canvas_rectangle(t, pass, (struct canvas_vertex){0, 0, ramp(0), WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, 3, ramp(DEPTH_WIDTH),
                                                .w = shape == PERSPECTIVE ? 4 : 1});
}

static struct pass *multisampled_pass(struct test *t)
{
    return pass_create(t, .width = DEPTH_WIDTH, .height = 3, .samples = VK_SAMPLE_COUNT_4_BIT,
                       .color = {{VK_FORMAT_R8G8B8A8_UNORM}},
                       .depth = {(VkFormat)param(t, "format"), VK_IMAGE_USAGE_SAMPLED_BIT,
                                 .clear.depthStencil = {CLEAR_DEPTH}});
}

static struct pass *render(struct test *t, enum shape shape, bool clamp, VkCompareOp compare,
                           float near, float far)
{
    static const VkPrimitiveTopology topologies[] = {
        VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
        VK_PRIMITIVE_TOPOLOGY_LINE_LIST,     VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        VK_PRIMITIVE_TOPOLOGY_POINT_LIST,    VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    test_doing(t, "depth range %g to %g with clamping %s", near, far, clamp ? "on" : "off");
    struct pass *pass =
        shape == MULTISAMPLED ? multisampled_pass(t) : depth_pass(t, 3, CLEAR_DEPTH);
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS),
                                     .state.depth_stencil.depthCompareOp = compare,
                                     .state.raster.depthClampEnable = clamp,
                                     .state.topology = topologies[shape],
                                     .fragment = shape == SHADER_DEPTH ? "raster/shown.depth.frag"
                                                                       : "common/canvas.frag"));
    t->vk->CmdSetViewport(t->cmd, 0, 1, &(VkViewport){0, 0, DEPTH_WIDTH, 3, near, far});
    draw_ramp(t, pass, shape);
    pass_end(t, pass);
    return pass;
}

static void expect_ramp(struct test *t, const struct pass *pass, enum shape shape, bool clamp,
                        double near, double far)
{
    const struct picture *actual = samples_read(t, pass->depth);
    struct reference *expected = reference_create(t, actual, texel_anything());
    const double least = fmin(near, far), most = fmax(near, far);
    /* Clipping makes new vertices, which are snapped. A line may be a pixel short at its ends. */
    const double snap = shape == SHADER_DEPTH ? 0 : subpixel_step(t);
    /* A sample may lie anywhere in its pixel, and is read by a shader, which may be a step off. */
    const double slack = (snap + (shape == MULTISAMPLED ? 0.5 : 0)) * 2 / DEPTH_WIDTH,
                 misread = shape == MULTISAMPLED ? 1.0 / UINT16_MAX : 0;
    for (uint32_t x = shape == LINES; x < DEPTH_WIDTH - 2U * (shape == LINES); x++) {
        const double z = ramp((float)x + 0.5F);
        const double depth =
            shape == SHADER_DEPTH ? (x + 0.5) / DEPTH_WIDTH : near + z * (far - near);
        const struct texel_range allowed =
            !clamp && (z < 0 || z > 1)
                ? stored_depth(t, CLEAR_DEPTH, CLEAR_DEPTH)
                : stored_depth(t, fmin(fmax(depth - slack, least), most) - misread,
                               fmin(fmax(depth + slack, least), most) + misread);
        for (uint32_t sample = 0; sample < actual->depth; sample++)
            *reference_at(expected, x, 1, sample) = allowed;
    }
    expect_picture(t, actual, expected, "the depth of a ramp");
}

static void clamps_to_the_viewport(struct test *t)
{
    const enum shape shape = (enum shape)param(t, "shape");
    for (size_t i = 0; i < LENGTH(ranges); i++)
        expect_ramp(t, render(t, shape, true, VK_COMPARE_OP_ALWAYS, ranges[i].near, ranges[i].far),
                    shape, true, ranges[i].near, ranges[i].far);
}

static void clips_when_off(struct test *t)
{
    expect_ramp(t, render(t, TRIANGLES, false, VK_COMPARE_OP_ALWAYS, 0.25F, 0.75F), TRIANGLES,
                false, 0.25, 0.75);
}

/* Unclamped, the far end of the ramp would lie behind the cleared depth. */
static void clamps_before_the_test(struct test *t)
{
    const struct pass *pass = render(t, TRIANGLES, true, VK_COMPARE_OP_LESS, 0.25F, 0.75F);
    const struct picture *actual = image_read(t, pass->color[0]);
    expect_picture(t, actual, reference_create(t, actual, drawn(true)), "the colour of a ramp");
}

static const struct variant shapes[] = {
    {"triangles", TRIANGLES},
    {"perspective", PERSPECTIVE},
    {"lines", LINES},
    {"points", POINTS},
    {"shader_depth", SHADER_DEPTH},
    {"multisampled", MULTISAMPLED},
    {0},
};

CASE("depthClamp.range.{shape}.{format}", clamps_to_the_viewport, .rule = "fragops-depth",
     .axes = {{"shape", shapes}, {"format", depth_formats}});
CASE("depthClamp.off.{format}", clips_when_off, .rule = "vertexpostproc-clipping",
     .axes = {{"format", depth_formats}});
CASE("depthClamp.before_test.{format}", clamps_before_the_test, .rule = "fragops-depth",
     .axes = {{"format", depth_formats}});
