/* The operators of shaderInt8, shaderInt16 and shaderInt64. */
#include "cases/arithmetic/operands.h"

enum operation {
#define OPERATION(name, ...) OPERATION_##name,
#include "shaders/arithmetic/integer_operations.inc"
#undef OPERATION
    OPERATION_COUNT
};

static const struct variant operations[] = {
#define OPERATION(name, ...) {#name, OPERATION_##name},
#include "shaders/arithmetic/integer_operations.inc"
#undef OPERATION
    {0}};

static uint64_t high_product(uint64_t a, uint64_t b, int width)
{
    if (width < 64)
        return a * b >> width;
    const uint64_t a_low = a & UINT32_MAX, b_low = b & UINT32_MAX;
    const uint64_t first = (a >> 32) * b_low + (a_low * b_low >> 32);
    const uint64_t second = a_low * (b >> 32) + (first & UINT32_MAX);
    return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

/* Returns whether the result is defined. */
static bool evaluate(const struct kind *kind, enum operation operation, struct operands in,
                     uint64_t *result)
{
    const int width = kind->width;
    const uint64_t a = in.a, b = in.b, c = in.c, n = b % width, all = all_bits(kind),
                   top = all / 2 + 1;
    const int64_t sa = as_signed(kind, a), sb = as_signed(kind, b), sc = as_signed(kind, c);
    switch (operation) {
#define OPERATION(name, expression, defined_where, value)                                          \
    case OPERATION_##name:                                                                         \
        *result = (defined_where) ? all & (uint64_t)(value) : 0;                                   \
        return defined_where;
#include "shaders/arithmetic/integer_operations.inc"
#undef OPERATION
    default:
        return false;
    }
}

/* Every `step`th set of operands. */
static void check(struct test *t, VkShaderStageFlagBits stage, enum operation operation,
                  uint32_t step)
{
    const struct kind *kind = kind_under_test(t);
    struct operands *list = operands_create(t, kind);
    uint64_t expected[OPERAND_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < OPERAND_COUNT; i += step)
        if (evaluate(kind, operation, list[i], &expected[count]))
            list[count++] = list[i];
    const struct uvec4 *results =
        operands_run(t, stage, test_format(t, "integer.%s", kind->name), operation, list, count);
    for (uint32_t i = 0; i < count; i++)
        expect_equal(t, joined(results[i].v), expected[i],
                     "%s of 0x%" PRIx64 ", 0x%" PRIx64 " and 0x%" PRIx64,
                     operations[operation].name, list[i].a, list[i].b, list[i].c);
}

static void computes(struct test *t)
{
    check(t, VK_SHADER_STAGE_COMPUTE_BIT, param(t, "operation"), 1);
}

static void computes_in_stage(struct test *t)
{
    for (enum operation operation = 0; operation < OPERATION_COUNT; operation++)
        check(t, param(t, "stage"), operation, 5);
}

#define INTEGER_CASES(feature)                                                                     \
    CASE_NUMBERED(feature##_operation, #feature ".operation.{operation}", computes,                \
                  .rule = "features-" #feature, .axes = {{"operation", operations}});              \
    CASE_NUMBERED(feature##_stage, #feature ".stage.{stage}", computes_in_stage,                   \
                  .rule = "features-" #feature, .axes = {{"stage", all_stages}},                   \
                  .where = is_graphics_stage)
INTEGER_CASES(shaderInt8);
INTEGER_CASES(shaderInt16);
INTEGER_CASES(shaderInt64);
