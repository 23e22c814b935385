/* Where a default or a decoration withholds the fast-math flags, no tempting shortcut is taken. */
#include "expected/rounding.h"
#include "framework/vkfeat.h"

#define BIG 4096.0

enum { TIMES_ZERO, PLUS_ZERO, MINUS_ITSELF, ABSORBED, IS_NAN, RESULTS };

static const struct variant formulas[] = {
    {"times_zero", TIMES_ZERO, .data = "x * 0"},
    {"plus_zero", PLUS_ZERO, .data = "x + 0"},
    {"minus_itself", MINUS_ITSELF, .data = "x - x"},
    {"absorbed", ABSORBED, .data = "(x + 4096) - 4096"},
    {"is_nan", IS_NAN, .data = "x != x ? 4096 : 0"},
    {0},
};

/* Each number is in the low bits of its slot. */
struct row {
    uint64_t x, big, by_default[RESULTS], decorated[RESULTS];
};

static void expect_strict(struct test *t, int width, double x, const uint64_t *results,
                          const char *why)
{
    const double zero = isfinite(x) ? 0 : NAN;
    const double expected[] = {copysign(zero, x), x == 0 ? 0 : x, zero, x, isnan(x) ? BIG : 0};
    const int64_t formula = param(t, "formula");
    const double actual = float_decode(width, results[formula]), exact = expected[formula];
    test_doing(t, "%s for x = %g, strict by %s", (const char *)param_data(t, "formula"), x, why);
    if (formula == ABSORBED && isfinite(x)) {
        const struct interval sum = correctly_rounded(width, x, BIG);
        expect(t, actual == sum.low - BIG || actual == sum.high - BIG,
               "the result is %g, not %g or %g", actual, sum.low - BIG, sum.high - BIG);
    } else {
        expect(t,
               isnan(exact) ? isnan(actual)
                            : actual == exact && !signbit(actual) == !signbit(exact),
               "the result is %g, not %g", actual, exact);
    }
}

static void run_rows(struct test *t, struct bindings *rows, uint32_t count)
{
    const int width = (int)param(t, "type");
    const char *variant = test_format(t, "%d.%s", width, param_name(t, "default"));
    if (!param_data(t, "type")) {
        dispatch(t,
                 pipeline_create(
                     t, .compute = test_format(t, "shading/float%d_controls.%s", width, variant),
                     .bindings = rows),
                 count, 1, 1);
        return;
    }
    struct pass *pass = pass_create(t, .width = count);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = test_format(t, "shading/fragment_controls.%s", variant),
                         .bindings = rows),
         3);
    pass_end(t, pass);
}

static void takes_no_shortcut(struct test *t)
{
    const int width = (int)param(t, "type");
    const VkPhysicalDeviceFloatControlsProperties *controls =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES);
    if (!(width == 16   ? controls->shaderSignedZeroInfNanPreserveFloat16
          : width == 32 ? controls->shaderSignedZeroInfNanPreserveFloat32
                        : controls->shaderSignedZeroInfNanPreserveFloat64))
        test_skip(t, "the device lacks shaderSignedZeroInfNanPreserveFloat%d", width);

    const double inputs[] = {0.0, -0.0, 8, -8, float_ulp(width, BIG) / 8, INFINITY, -INFINITY, NAN};
    struct row rows[LENGTH(inputs)];
    memset(rows, 0, sizeof rows);
    for (size_t i = 0; i < LENGTH(inputs); i++) {
        rows[i].x = float_encode(width, inputs[i]);
        rows[i].big = float_encode(width, BIG);
        for (int k = 0; k < RESULTS; k++)
            rows[i].by_default[k] = rows[i].decorated[k] = float_encode(width, 3);
    }
    const struct descriptor data = input_data(t, rows, sizeof rows);
    run_rows(t, bindings_create(t, data), LENGTH(inputs));
    const struct row *results = buffer_read(t, data.buffer);
    for (size_t i = 0; i < LENGTH(inputs); i++) {
        expect_strict(t, width, inputs[i], results[i].decorated, "decoration");
        if (param(t, "default"))
            expect_strict(t, width, inputs[i], results[i].by_default, "default");
    }
}

static const struct variant types[] = {{"float16", 16, "shaderFloat16 storageBuffer16BitAccess"},
                                       {"float32", 32},
                                       {"float64", 64, "shaderFloat64"},
                                       {0}};
static const struct variant defaults[] = {{"strict", true}, {"loose", false}, {0}};

CASE("shaderFloatControls2.{formula}.{type}.{default}_default", takes_no_shortcut,
     .rule = "features-shaderFloatControls2",
     .axes = {{"formula", formulas}, {"type", types}, {"default", defaults}});

static const struct variant in_fragments[] = {
    {"float32", 32, "fragmentStoresAndAtomics", "fragment"}, {0}};

CASE("shaderFloatControls2.{formula}.fragment.{default}_default", takes_no_shortcut,
     .rule = "features-shaderFloatControls2",
     .axes = {{"formula", formulas}, {"type", in_fragments}, {"default", defaults}});
