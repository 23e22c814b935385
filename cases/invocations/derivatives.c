/* Derivatives and implicit levels of detail in workgroups. */
#include "cases/invocations/quads.h"

enum { WORKGROUPS = 3 };

/* As in shaders/invocations/derivatives.glsl. Each triple is x, y and the width. */
struct invocation {
    float value, u, v;
    float plain[3], fine[3], coarse[3], sampled_level, queried_level, quad[4];
};

/* Where an invocation's quad starts, how far its second row is, and the invocation's lane in it. */
struct quad {
    uint32_t first, row, lane;
};

static struct quad quad_of(bool linear, uint32_t width, uint32_t index)
{
    if (linear)
        return (struct quad){index & ~3U, 2, index % 4};
    const uint32_t x = index % 2, y = index / width % 2;
    return (struct quad){index - x - y * width, width, x + 2 * y};
}

static uint32_t level_of(struct quad quad)
{
    return scramble(quad.first) % 4;
}

/* A coarse derivative is that of either row or column. */
static void expect_coarse(struct test *t, const float *actual, const float *p, const char *kind)
{
    expect(t, actual[0] == p[1] - p[0] || actual[0] == p[3] - p[2], "the %s x derivative is %g",
           kind, actual[0]);
    expect(t, actual[1] == p[2] - p[0] || actual[1] == p[3] - p[1], "the %s y derivative is %g",
           kind, actual[1]);
    expect(t, actual[2] == fabsf(actual[0]) + fabsf(actual[1]), "the %s width is %g", kind,
           actual[2]);
}

static void expect_derivatives(struct test *t, const struct invocation *actual, const float *p,
                               struct quad quad)
{
    const float dx = p[quad.lane | 1] - p[quad.lane & 2], dy = p[quad.lane | 2] - p[quad.lane & 1];
    const float fine[] = {dx, dy, fabsf(dx) + fabsf(dy)};
    for (int i = 0; i < 3; i++)
        expect_between(t, actual->fine[i], fine[i], fine[i], "fine derivative %d", i);
    expect_coarse(t, actual->coarse, p, "coarse");
    expect_coarse(t, actual->plain, p, "plain");
    const double level = level_of(quad);
    expect_between(t, actual->sampled_level, level, level, "the sampled level");
    expect_between(t, actual->queried_level, level - 0.5, level + 0.5, "the queried level");
}

static void check_workgroups(struct test *t, VkShaderStageFlagBits stage, bool quad_operations)
{
    const bool linear = strstr(t->test_case->root, "Linear");
    const uint32_t *size = param_data(t, "size"), count = WORKGROUPS * size[0] * size[1] * size[2];
    struct invocation *inputs = NEW(t, struct invocation, count);
    for (uint32_t i = 0; i < count; i++) {
        /* In each quad, the coordinate moves along one axis only. */
        const struct quad quad = quad_of(linear, size[0], i);
        const float step = (float)(1 << level_of(quad)) / LEVELS_SIDE;
        const bool along_x = scramble(~quad.first) & 1;
        inputs[i] =
            (struct invocation){(float)(scramble(i) % 4096), along_x && quad.lane & 1 ? step : 0,
                                !along_x && quad.lane & 2 ? step : 0, .sampled_level = -1};
    }
    const struct descriptor memory = input_data(t, inputs, count * sizeof *inputs);
    run_workgroups(t, stage,
                   test_format(t, "invocations/%s.%s",
                               quad_operations ? "derivative_quads" : "derivatives",
                               linear ? "linear" : "quads"),
                   WORKGROUPS,
                   PIPELINE_DESC(.bindings = bindings_create(t, memory, numbered_levels(t)),
                                 .constants = {size, 3 * sizeof *size}));
    const struct invocation *results = buffer_read(t, memory.buffer);
    for (uint32_t i = 0; i < count; i++) {
        const struct quad quad = quad_of(linear, size[0], i);
        const struct invocation *first = &inputs[quad.first];
        const float p[] = {first[0].value, first[1].value, first[quad.row].value,
                           first[quad.row + 1].value};
        test_doing(t, "invocation %u, lane %u of a quad that holds %g, %g, %g, %g", i, quad.lane,
                   p[0], p[1], p[2], p[3]);
        expect_derivatives(t, &results[i], p, quad);
        if (quad_operations)
            expect_bytes(t, results[i].quad, p, sizeof p, "what the lanes broadcast");
    }
}

static void derivatives(struct test *t)
{
    const VkPhysicalDeviceComputeShaderDerivativesPropertiesKHR *properties = test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COMPUTE_SHADER_DERIVATIVES_PROPERTIES_KHR);
    if (param(t, "stage") != VK_SHADER_STAGE_COMPUTE_BIT &&
        !properties->meshAndTaskShaderDerivatives)
        test_skip(t, "the device lacks meshAndTaskShaderDerivatives");
    check_workgroups(t, param(t, "stage"), false);
}

static void subgroup_quads_are_the_same(struct test *t)
{
    require_lane_operations(t, VK_SHADER_STAGE_COMPUTE_BIT, VK_SUBGROUP_FEATURE_QUAD_BIT);
    check_workgroups(t, VK_SHADER_STAGE_COMPUTE_BIT, true);
}

#define SIZE(x, y, z)                                                                              \
    {                                                                                              \
#x "x" #y "x" #z, .data = (const uint32_t[])                                               \
        {                                                                                          \
            x, y, z                                                                                \
        }                                                                                          \
    }
static const struct variant even_sizes[] = {SIZE(2, 2, 1), SIZE(6, 4, 3), SIZE(16, 8, 1), {0}};
static const struct variant linear_sizes[] = {SIZE(4, 1, 1), SIZE(3, 2, 6), SIZE(16, 8, 1), {0}};

/* One size is enough for the task and mesh stages. */
static bool is_worth_a_pipeline(const struct test_case *test_case)
{
    const uint32_t *size = case_variant(test_case, "size")->data;
    return case_variant(test_case, "stage")->value == VK_SHADER_STAGE_COMPUTE_BIT || size[2] > 1;
}

#define KHR .needs = "VK_KHR_compute_shader_derivatives"
CASE("computeDerivativeGroupQuads.derivatives.{size}.{stage}", derivatives, KHR,
     .rule = "shaders-derivative-operations",
     .axes = {{"size", even_sizes}, {"stage", workgroup_stages}}, .where = is_worth_a_pipeline);
CASE("computeDerivativeGroupLinear.derivatives.{size}.{stage}", derivatives, KHR,
     .rule = "shaders-derivative-operations",
     .axes = {{"size", linear_sizes}, {"stage", workgroup_stages}}, .where = is_worth_a_pipeline);
CASE("computeDerivativeGroupQuads.subgroup_quads.{size}", subgroup_quads_are_the_same, KHR,
     .rule = "shaders-scope-quad", .axes = {{"size", even_sizes}});
CASE("computeDerivativeGroupLinear.subgroup_quads.{size}", subgroup_quads_are_the_same, KHR,
     .rule = "shaders-scope-quad", .axes = {{"size", linear_sizes}});
