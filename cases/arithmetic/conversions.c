/* Conversions between each added number type and every other, signed and unsigned. */
#include "cases/arithmetic/operands.h"

struct conversion {
    const struct kind *from, *to;
    bool is_signed;
};

static struct interval float_result(struct conversion how, uint64_t bits)
{
    if (how.from->is_float)
        return correctly_rounded(how.to->width, float_decode(how.from->width, bits), 0);
    const uint64_t wide = how.is_signed ? (uint64_t)as_signed(how.from, bits) : bits;
    const double high = how.is_signed ? (double)(int32_t)(wide >> 32) : (double)(wide >> 32);
    return correctly_rounded(how.to->width, ldexp(high, 32), (double)(wide & UINT32_MAX));
}

static uint64_t integer_result(struct conversion how, uint64_t bits)
{
    if (!how.from->is_float)
        return (how.is_signed ? (uint64_t)as_signed(how.from, bits) : bits) & all_bits(how.to);
    const double value = float_decode(how.from->width, bits);
    return (how.is_signed ? (uint64_t)(int64_t)value : (uint64_t)value) & all_bits(how.to);
}

static bool fits(struct conversion how, uint64_t bits)
{
    if (how.to->is_float) {
        const struct interval range = float_result(how, bits);
        return fmax(-range.low, range.high) <= float_greatest(how.to->width);
    }
    if (!how.from->is_float)
        return true;
    const double value = float_decode(how.from->width, bits),
                 end = ldexp(1, how.to->width - how.is_signed);
    return value < end && value >= (how.is_signed ? -end : 0);
}

static void check(struct test *t, const char *shader, uint32_t operation, struct conversion how)
{
    struct operands *list = operands_create(t, how.from);
    uint32_t count = 0;
    for (uint32_t i = 0; i < OPERAND_COUNT; i++)
        if (fits(how, list[i].a))
            list[count++] = list[i];
    test_doing(t, "converting %s to %s, with integers %s", how.from->name, how.to->name,
               how.is_signed ? "signed" : "unsigned");
    const struct uvec4 *results =
        operands_run(t, VK_SHADER_STAGE_COMPUTE_BIT, shader, operation, list, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t result = joined(results[i].v), bits = list[i].a;
        if (how.to->is_float) {
            const struct interval range = float_result(how, bits);
            expect_between(t, float_decode(how.to->width, result), range.low, range.high,
                           "the result for the bits 0x%" PRIx64, bits);
        } else {
            expect_equal(t, result, integer_result(how, bits), "the result for the bits 0x%" PRIx64,
                         bits);
        }
    }
}

static void converts(struct test *t)
{
    const struct kind *own = kind_under_test(t), *other = param_data(t, "other");
    const char *shader = test_format(t, "convert.%s.%s", own->name, other->name);
    const bool inwards = param(t, "direction");
    for (uint32_t is_signed = 0; is_signed < 2; is_signed++)
        check(t, shader, 2 * inwards + is_signed,
              (struct conversion){inwards ? other : own, inwards ? own : other, is_signed});
}

static const struct variant directions[] = {{"to", 0}, {"from", 1}, {0}};
static const struct variant others[] = {{"int16", 0, "shaderInt16", &int16_kind},
                                        {"int32", 0, "", &int32_kind},
                                        {"int64", 0, "shaderInt64", &int64_kind},
                                        {"float16", 0, "shaderFloat16", &float16_kind},
                                        {"float32", 0, "", &float32_kind},
                                        {"float64", 0, "shaderFloat64", &float64_kind},
                                        {0}};

/* A pair of added types is checked under one of its two features. */
static bool is_first_of_pair(const struct test_case *test_case)
{
    const char *needs = case_variant(test_case, "other")->needs;
    return strcmp(test_case->family->name, needs) > 0 &&
           strncmp(test_case->family->name, needs, MAX(strlen(needs), 1)) != 0;
}

#define CONVERSION_CASES(feature)                                                                  \
    CASE_NUMBERED(                                                                                 \
        feature, #feature ".convert.{direction}.{other}", converts, .rule = "spirvenv-op-prec",    \
        .axes = {{"direction", directions}, {"other", others}}, .where = is_first_of_pair)
CONVERSION_CASES(shaderInt8);
CONVERSION_CASES(shaderInt16);
CONVERSION_CASES(shaderInt64);
CONVERSION_CASES(shaderFloat16);
CONVERSION_CASES(shaderFloat64);
