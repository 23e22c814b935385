/* depthBiasControl and its three options: what one unit of the constant depth bias is worth. */
#include "cases/raster/depth_scene.h"

#define RISE (1.0F / 64) /* from the left edge to the right */

#define OF_FORMAT VK_DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORMAT_EXT
#define AS_UNORM VK_DEPTH_BIAS_REPRESENTATION_LEAST_REPRESENTABLE_VALUE_FORCE_UNORM_EXT
#define AS_FLOAT VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT

enum state { STATIC, DYNAMIC, OLD_COMMAND /* vkCmdSetDepthBias sets the plain row */ };

/* The terms are given as the bias that they make, with the least unit. The two depths have
 * different exponents. The `plain` row is set without a representation, which must reset it. */
static const struct row {
    float depth, constant, slope, clamp;
    bool plain;
} rows[] = {
    {0.5625F, 0.125F},
    {0.5625F, -0.03F, 0.1F},
    {0.04F, 0.01F},
    {0.04F, -0.004F},
    {0.5625F, 0.05F, .plain = true},
    {0.5625F, 0.2F, 0, 0.03F},
    {0.5625F, 0, -0.2F, -0.05F},
};

static VkDepthBiasRepresentationInfoEXT representation(struct test *t, const struct row *row)
{
    return (VkDepthBiasRepresentationInfoEXT){
        VK_STRUCTURE_TYPE_DEPTH_BIAS_REPRESENTATION_INFO_EXT, NULL,
        row->plain ? OF_FORMAT : (VkDepthBiasRepresentationEXT)param(t, "unit"),
        !row->plain && test_enabled(t, "depthBiasExact")};
}

/* For floats, a device may count the exponent from 0.5 or from 1. */
static struct interval unit(struct test *t, const struct row *row)
{
    const VkDepthBiasRepresentationInfoEXT info = representation(t, row);
    const int bits = (int)depth_aspect(t)->components[0].bits;
    if (info.depthBiasRepresentation == AS_FLOAT)
        return (struct interval){1, 1};
    if (bits == 32 && info.depthBiasRepresentation == OF_FORMAT)
        return (struct interval){ldexp(1, ilogbf(row->depth) - 23),
                                 ldexp(2, ilogbf(row->depth) - 23)};
    const double least = ldexp(1, -MIN(bits, 24));
    return (struct interval){least, info.depthBiasExact ? least : 2 * least};
}

static float clamp_of(struct test *t, const struct row *row)
{
    return test_enabled(t, "depthBiasClamp") ? row->clamp : 0;
}

static void bind_bias(struct test *t, struct pass *pass, const struct row *row)
{
    const VkDepthBiasRepresentationInfoEXT info = representation(t, row);
    const VkDepthBiasInfoEXT bias = {VK_STRUCTURE_TYPE_DEPTH_BIAS_INFO_EXT,
                                     row->plain ? NULL : &info,
                                     (float)(row->constant / unit(t, row).low), clamp_of(t, row),
                                     row->slope * DEPTH_WIDTH / RISE};
    if (param(t, "state") == STATIC) {
        pipeline_bind(
            t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS), .state.raster.depthBiasEnable = true,
                               .state.raster.pNext = bias.pNext,
                               .state.raster.depthBiasConstantFactor = bias.depthBiasConstantFactor,
                               .state.raster.depthBiasSlopeFactor = bias.depthBiasSlopeFactor,
                               .state.raster.depthBiasClamp = bias.depthBiasClamp));
        return;
    }
    /* The plain row's pipeline has the others' representation, which must be ignored. */
    const VkDepthBiasRepresentationInfoEXT ignored = representation(t, rows);
    pipeline_bind(t, canvas_pipeline(t, pass, WRITE_DEPTH(ALWAYS),
                                     .state.raster.depthBiasEnable = true,
                                     .state.raster.pNext = row->plain ? &ignored : NULL,
                                     .state.dynamic = {VK_DYNAMIC_STATE_DEPTH_BIAS}));
    if (row->plain && param(t, "state") == OLD_COMMAND)
        t->vk->CmdSetDepthBias(t->cmd, bias.depthBiasConstantFactor, 0, 0);
    else
        t->vk->CmdSetDepthBias2EXT(t->cmd, &bias);
}

static void scales_the_constant(struct test *t)
{
    struct pass *pass = depth_pass(t, LENGTH(rows), 1);
    pass_begin(t, pass);
    for (uint32_t y = 0; y < LENGTH(rows); y++) {
        bind_bias(t, pass, &rows[y]);
        canvas_rectangle(t, pass, (struct canvas_vertex){0, (float)y, rows[y].depth, WHITE},
                         (struct canvas_vertex){DEPTH_WIDTH, (float)y + 1, rows[y].depth + RISE});
    }
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->depth);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++) {
        const struct row *row = &rows[i / DEPTH_WIDTH];
        const struct interval r = unit(t, row);
        const double depth = row->depth + RISE * ((double)(i % DEPTH_WIDTH) + 0.5) / DEPTH_WIDTH;
        const double one = clamped_bias(row->constant + row->slope, clamp_of(t, row));
        const double other =
            clamped_bias(row->constant * r.high / r.low + row->slope, clamp_of(t, row));
        /* The slope is known no better than the depths that it comes from. */
        const double slack = 2 * texel_steps(depth_aspect(t)).v[0] + fabsf(row->slope) * 4e-3;
        expected->ranges[i] =
            stored_depth(t, depth + fmin(one, other) - slack, depth + fmax(one, other) + slack);
    }
    expect_picture(t, actual, expected, "depth, with one bias in each row");
}

static const struct variant states[] = {
    {"static", STATIC}, {"dynamic", DYNAMIC}, {"old_command", OLD_COMMAND}, {0}};
static const struct variant units[] = {
    {"of_format", OF_FORMAT},
    {"as_unorm", AS_UNORM, "leastRepresentableValueForceUnormRepresentation"},
    {"as_float", AS_FLOAT, "floatRepresentation"},
    {0},
};

/* Each unit belongs to its own feature, and exactness goes with all. Formats with stencil take
 * only one way of setting the state. */
static bool belongs(const struct test_case *c)
{
    const char *needs = case_variant(c, "unit")->needs;
    const VkFormat format = (VkFormat)case_variant(c, "format")->value;
    return (strstr(c->family->name, "depthBiasExact") ||
            strstr(c->family->name, needs ? needs : "depthBiasControl")) &&
           (case_variant(c, "state")->value == DYNAMIC ||
            format_aspects(format) == VK_IMAGE_ASPECT_DEPTH_BIT);
}

#define BIAS_CASE(feature)                                                                         \
    CASE(feature ".{unit}.{state}.{format}", scales_the_constant, .where = belongs,                \
         .rule = "primsrast-depthbias-computation",                                                \
         .needs = "depthBiasControl optional:depthBiasClamp",                                      \
         .axes = {{"unit", units}, {"state", states}, {"format", depth_formats}})
BIAS_CASE("depthBiasControl");
BIAS_CASE("leastRepresentableValueForceUnormRepresentation");
BIAS_CASE("floatRepresentation");
BIAS_CASE("depthBiasExact");
