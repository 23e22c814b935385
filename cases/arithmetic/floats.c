/* The operators and functions of shaderFloat16 and shaderFloat64. */
#include "cases/arithmetic/operands.h"

#define PI 3.14159265358979323846

enum operation {
#define OPERATION(name, ...) OPERATION_##name,
#include "shaders/arithmetic/float_operations.inc"

#include "shaders/arithmetic/half_operations.inc"
#undef OPERATION
    OPERATION_COUNT,
    FIRST_HALF_OPERATION = OPERATION_radians
};

static const struct variant operations[] = {
#define OPERATION(name, ...) {#name, OPERATION_##name},
#include "shaders/arithmetic/float_operations.inc"

#include "shaders/arithmetic/half_operations.inc"
#undef OPERATION
    {0}};

/* What a row may give. Sums and products are correctly rounded in their own width. What has an
 * error in ULP needs only single precision in a double, and `e` is that relative precision. A
 * formula "inherited from" others is bounded by its number of roundings and the size of its terms,
 * which holds in any order of evaluation. */
#define EXACT(value) correctly_rounded(width, value, 0)
#define SUM(first, second) correctly_rounded(width, first, second)
#define PRODUCT(first, second) product(width, first, second)
#define OFF_BY(value, error) within_error(width, value, error)
#define ULPS(value, count) OFF_BY(value, (count)*float_ulp(MIN(width, 32), value))
#define RELATIVE(value, count) OFF_BY(value, (count)*e *fabs(value))
#define LOGARITHM(value, count) OFF_BY(value, fmax(0x1p-7, 3 * e * fabs(value)) + (count)*e)
/* One more rounding covers errors of errors, and two more our own sum of doubles. */
#define TERMS(value, roundings, size)                                                              \
    OFF_BY(value, ((roundings) + (width == 64 ? 3 : 1)) * float_ulp(width, 1) * (size))

static struct interval product(int width, double a, double b)
{
    /* This near to zero, what the product loses is itself too small for a double. */
    if (a != 0 && b != 0 && fabs(a * b) < 0x1p-960)
        return within_error(width, a * b, fmax(float_ulp(width, a * b), 0x1p-1022));
    return correctly_rounded(width, a * b, fma(a, b, -(a * b)));
}

static double norm(double x, double y, double z)
{
    return sqrt(x * x + y * y + z * z);
}

static double smooth(double position)
{
    const double inside = fmin(fmax(position, 0), 1);
    return inside * inside * (3 - 2 * inside);
}

/* `mild` operands let no formula overflow or underflow on its way. */
static struct interval evaluate(int width, enum operation operation, struct operands in, bool mild)
{
    const struct interval unchecked = {-INFINITY, INFINITY};
    const double a = float_decode(width, in.a), b = float_decode(width, in.b),
                 c = float_decode(width, in.c);
    const double x = a / 8, e = float_ulp(MIN(width, 32), 1);
    const double dot = a * b + b * c + c * a, dot_terms = fabs(a * b) + fabs(b * c) + fabs(c * a);
    const bool clear_quotient = mild && fabs(a / b - round(a / b)) > 4 * e * fabs(a / b);
    switch (operation) {
#define OPERATION(name, expression, checked_where, allowed)                                        \
    case OPERATION_##name:                                                                         \
        return (checked_where) ? (allowed) : unchecked;
#include "shaders/arithmetic/float_operations.inc"

#include "shaders/arithmetic/half_operations.inc"
#undef OPERATION
    default:
        return unchecked;
    }
}

/* Every `step`th set of operands whose result is finite. */
static void check(struct test *t, VkShaderStageFlagBits stage, enum operation operation,
                  uint32_t step)
{
    const struct kind *kind = kind_under_test(t);
    const int width = kind->width;
    struct operands *list = operands_create(t, kind);
    struct interval allowed[OPERAND_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < OPERAND_COUNT; i += step) {
        allowed[count] = evaluate(width, operation, list[i], i >= OPERAND_COUNT - MILD_COUNT);
        if (allowed[count].low >= -float_greatest(width) &&
            allowed[count].high <= float_greatest(width))
            list[count++] = list[i];
    }
    const struct uvec4 *results =
        operands_run(t, stage, test_format(t, "float.%s", kind->name), operation, list, count);
    for (uint32_t i = 0; i < count; i++)
        expect_between(t, float_decode(width, joined(results[i].v)), allowed[i].low,
                       allowed[i].high, "%s of %.17g, %.17g and %.17g (bits 0x%" PRIx64 ")",
                       operations[operation].name, float_decode(width, list[i].a),
                       float_decode(width, list[i].b), float_decode(width, list[i].c),
                       joined(results[i].v));
}

static void computes(struct test *t)
{
    check(t, VK_SHADER_STAGE_COMPUTE_BIT, param(t, "operation"), 1);
}

static void computes_in_stage(struct test *t)
{
    const enum operation end =
        kind_under_test(t)->width == 16 ? OPERATION_COUNT : FIRST_HALF_OPERATION;
    for (enum operation operation = 0; operation < end; operation++)
        check(t, param(t, "stage"), operation, 5);
}

static bool has_double_form(const struct test_case *test_case)
{
    return case_variant(test_case, "operation")->value < FIRST_HALF_OPERATION;
}

CASE("shaderFloat16.operation.{operation}", computes, .rule = "spirvenv-op-prec",
     .axes = {{"operation", operations}});
CASE("shaderFloat64.operation.{operation}", computes, .rule = "spirvenv-op-prec",
     .axes = {{"operation", operations}}, .where = has_double_form);
CASE("shaderFloat16.stage.{stage}", computes_in_stage, .rule = "spirvenv-op-prec",
     .axes = {{"stage", all_stages}}, .where = is_graphics_stage);
CASE("shaderFloat64.stage.{stage}", computes_in_stage, .rule = "spirvenv-op-prec",
     .axes = {{"stage", all_stages}}, .where = is_graphics_stage);
