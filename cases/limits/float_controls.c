/* Each float control that the device offers changes how addition and multiplication behave. */
#include "cases/limits/reach.h"

enum mode { PRESERVE, FLUSH, SIGNED_ZERO, TO_EVEN, TO_ZERO };
/* The last three are those that a compiler would like to simplify. */
enum operation { ADD, SUBTRACT, MULTIPLY, TIMES_ZERO, PLUS_ZERO, MINUS_ITSELF };

struct sum {
    enum mode mode;
    enum operation operation;
    double a, b, result;
};

static const struct api_format *float_format(struct test *t)
{
    const int64_t bits = param(t, "bits");
    return format_find(bits == 16   ? VK_FORMAT_R16_SFLOAT
                       : bits == 32 ? VK_FORMAT_R32_SFLOAT
                                    : VK_FORMAT_R64_SFLOAT);
}

static void check_sums(struct test *t, const struct sum *sums, uint32_t count)
{
    struct row {
        uint64_t a, b, operation;
    } *rows = NEW(t, struct row, count);
    for (uint32_t i = 0; i < count; i++) {
        texel_encode(float_format(t), TEXEL(sums[i].a), ROUND_NEAREST, &rows[i].a);
        texel_encode(float_format(t), TEXEL(sums[i].b), ROUND_NEAREST, &rows[i].b);
        rows[i].operation = sums[i].operation;
    }
    const struct descriptor data = input_data(t, rows, count * sizeof *rows);
    dispatch(t,
             pipeline_create(t,
                             .compute = test_format(t, "limits/float_controls.%s.%s.comp",
                                                    param_name(t, "mode"), param_name(t, "bits")),
                             .bindings = bindings_create(t, data)),
             count, 1, 1);
    rows = buffer_read(t, data.buffer);
    for (const struct sum *sum = sums; sum < sums + count; sum++, rows++) {
        const double actual = texel_decode(float_format(t), &rows->a).v[0];
        const bool sign_holds =
            sum->mode != SIGNED_ZERO || !signbit(actual) == !signbit(sum->result);
        if (sum->mode == param(t, "mode"))
            expect(t, isnan(sum->result) ? isnan(actual) : actual == sum->result && sign_holds,
                   "operation %d on %a and %a gave %a, expected %a", sum->operation, sum->a, sum->b,
                   actual, sum->result);
    }
}

static bool is_offered(struct test *t)
{
    const VkPhysicalDeviceFloatControlsProperties *p =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES);
#define WIDTHS(mode)                                                                               \
    {                                                                                              \
        p->shader##mode##Float16, p->shader##mode##Float32, p->shader##mode##Float64               \
    }
    const VkBool32 offered[][3] = {WIDTHS(DenormPreserve), WIDTHS(DenormFlushToZero),
                                   WIDTHS(SignedZeroInfNanPreserve), WIDTHS(RoundingModeRTE),
                                   WIDTHS(RoundingModeRTZ)};
    return offered[param(t, "mode")][param(t, "bits") / 32];
}

static void float_control(struct test *t)
{
    if (!is_offered(t))
        test_skip(t, "the device lacks shader%sFloat%s", param_name(t, "mode"),
                  param_name(t, "bits"));
    const int64_t width = param(t, "bits") / 32;
    const double ulp = ldexp(1, (int[]){-10, -23, -52}[width]),
                 normal = ldexp(1, (int[]){-14, -126, -1022}[width]);
    const struct sum sums[] = {
        {PRESERVE, ADD, normal * ulp, normal / 4, normal * ulp + normal / 4},
        {PRESERVE, SUBTRACT, normal, 1.5 * normal, -normal / 2},
        {PRESERVE, MULTIPLY, normal, 0.25, normal / 4},
        {PRESERVE, MULTIPLY, normal / 8, 16, 2 * normal},
        {FLUSH, ADD, normal / 8, normal / 4, 0},
        {FLUSH, SUBTRACT, normal, 1.5 * normal, 0},
        {FLUSH, MULTIPLY, normal, 0.25, 0},
        {FLUSH, MULTIPLY, normal, 2, 2 * normal},
        {SIGNED_ZERO, ADD, -0.0, -0.0, -0.0},
        {SIGNED_ZERO, MULTIPLY, 0, -3, -0.0},
        {SIGNED_ZERO, ADD, -INFINITY, 1, -INFINITY},
        {SIGNED_ZERO, ADD, NAN, 1, NAN},
        {SIGNED_ZERO, TIMES_ZERO, -1, 0, -0.0},
        {SIGNED_ZERO, TIMES_ZERO, INFINITY, 0, NAN},
        {SIGNED_ZERO, PLUS_ZERO, -0.0, 0, 0},
        {SIGNED_ZERO, MINUS_ITSELF, INFINITY, 0, NAN},
        {TO_EVEN, ADD, 1, 0.75 * ulp, 1 + ulp},
        {TO_EVEN, ADD, 1, 0.5 * ulp, 1},
        {TO_EVEN, SUBTRACT, -1 - ulp, 0.5 * ulp, -1 - 2 * ulp},
        {TO_EVEN, MULTIPLY, 1 + ulp, 1.5, 1.5 + 2 * ulp},
        {TO_ZERO, ADD, 1, 0.75 * ulp, 1},
        {TO_ZERO, SUBTRACT, -1 - ulp, 0.5 * ulp, -1 - ulp},
        {TO_ZERO, SUBTRACT, 1, 0.125 * ulp, 1 - 0.5 * ulp},
        {TO_ZERO, MULTIPLY, 1 + ulp, -1.5, -1.5 - ulp},
    };
    check_sums(t, sums, LENGTH(sums));
}

static const struct variant modes[] = {{"DenormPreserve", PRESERVE},
                                       {"DenormFlushToZero", FLUSH},
                                       {"SignedZeroInfNanPreserve", SIGNED_ZERO},
                                       {"RoundingModeRTE", TO_EVEN},
                                       {"RoundingModeRTZ", TO_ZERO},
                                       {0}};
static const struct variant widths[] = {
    {"16", 16, "shaderFloat16"}, {"32", 32}, {"64", 64, "shaderFloat64"}, {0}};

CASE("limits.reach.shader{mode}Float{bits}", float_control, .rule = "spirvenv-precision-operation",
     .needs = "VK_KHR_shader_float_controls", .axes = {{"mode", modes}, {"bits", widths}});
