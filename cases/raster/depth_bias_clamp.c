/* depthBiasClamp: the sum of the constant and the slope term is bounded on the clamp's side. */
#include "cases/raster/depth_scene.h"

#define LEFT_DEPTH 0.5F
#define RIGHT_DEPTH 0.625F
#define SLOPE ((RIGHT_DEPTH - LEFT_DEPTH) / DEPTH_WIDTH)

/* Each term is given as the bias that it makes; the constant one, at the least. */
static const struct bias {
    float constant, slope, clamp;
} biases[] = {
    {0.1F, 0, 0.03F},      {-0.1F, 0, -0.02F},       {0, 0.2F, 0.05F}, {0, -0.2F, -0.07F},
    {0.03F, 0.03F, 0.04F}, {-0.03F, -0.03F, -0.04F}, /* only the sum passes the clamp */
    {0, 0.05F, 0.2F},      {0, -0.05F, -0.2F},       /* within it */
    {0, 0.15F, -0.01F},    {0, -0.15F, 0.01F},       /* on its other side */
    {0, 0.25F, 0},         {0, -0.25F, 0},           {0, 0.25F, 2},
};

/* The least resolvable difference. For floats, a device may count the exponent from 0.5 or from 1.
 */
static struct interval resolution(struct test *t)
{
    const int bits = (int)MIN(depth_aspect(t)->components[0].bits, 24);
    return (struct interval){ldexp(1, -bits), ldexp(2.01, -bits)};
}

static void clamps_the_bias(struct test *t)
{
    const struct interval r = resolution(t);
    struct pass *pass = depth_pass(t, LENGTH(biases), 1);
    pass_begin(t, pass);
    for (uint32_t y = 0; y < LENGTH(biases); y++) {
        const float constant = (float)(biases[y].constant / r.low), slope = biases[y].slope / SLOPE;
        if (param(t, "state")) {
            pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS),
                                             .state.raster.depthBiasEnable = true,
                                             .state.raster.depthBiasClamp = 0.001F,
                                             .state.dynamic = {VK_DYNAMIC_STATE_DEPTH_BIAS}));
            t->vk->CmdSetDepthBias(t->cmd, constant, biases[y].clamp, slope);
        } else {
            pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS),
                                             .state.raster.depthBiasEnable = true,
                                             .state.raster.depthBiasConstantFactor = constant,
                                             .state.raster.depthBiasSlopeFactor = slope,
                                             .state.raster.depthBiasClamp = biases[y].clamp));
        }
        canvas_rectangle(t, pass, (struct canvas_vertex){0, (float)y, LEFT_DEPTH, WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, (float)y + 1, RIGHT_DEPTH});
    }
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->depth);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++) {
        const struct bias *bias = &biases[i / DEPTH_WIDTH];
        const double depth = LEFT_DEPTH + SLOPE * ((double)(i % DEPTH_WIDTH) + 0.5);
        const double one = clamped_bias(bias->constant + bias->slope, bias->clamp);
        const double other =
            clamped_bias(bias->constant * r.high / r.low + bias->slope, bias->clamp);
        /* The slope is known no better than the depths that it comes from. */
        const double slack = 2 * r.high + fabsf(bias->slope) * 1e-3;
        expected->ranges[i] =
            stored_depth(t, depth + fmin(one, other) - slack, depth + fmax(one, other) + slack);
    }
    expect_picture(t, actual, expected, "depth, with one bias in each row");
}

static const struct variant states[] = {{"static", false}, {"dynamic", true}, {0}};

/* Static state takes a pipeline for each row, so it runs on one format. */
static bool static_on_d16(const struct test_case *c)
{
    return case_variant(c, "state")->value ||
           case_variant(c, "format")->value == VK_FORMAT_D16_UNORM;
}

CASE("depthBiasClamp.{state}.{format}", clamps_the_bias, .rule = "primsrast-depthbias-computation",
     .where = static_on_d16, .axes = {{"state", states}, {"format", depth_formats}});
