#include "cases/arithmetic/operands.h"

#define EDGE_COUNT 24

const struct kind int8_kind = {"int8", 8}, int16_kind = {"int16", 16}, int32_kind = {"int32", 32},
                  int64_kind = {"int64", 64}, float16_kind = {"float16", 16, true},
                  float32_kind = {"float32", 32, true}, float64_kind = {"float64", 64, true};

const struct kind *kind_under_test(struct test *t)
{
    static const struct variant features[] = {{"shaderInt8", .data = &int8_kind},
                                              {"shaderInt16", .data = &int16_kind},
                                              {"shaderInt64", .data = &int64_kind},
                                              {"shaderFloat16", .data = &float16_kind},
                                              {"shaderFloat64", .data = &float64_kind}};
    for (size_t i = 0; i < LENGTH(features); i++)
        if (strcmp(features[i].name, t->test_case->root) == 0)
            return features[i].data;
    test_error(t, "%s adds no number type", t->test_case->root);
}

uint64_t all_bits(const struct kind *kind)
{
    return UINT64_MAX >> (64 - kind->width);
}

int64_t as_signed(const struct kind *kind, uint64_t bits)
{
    return (int64_t)(bits >> (kind->width - 1) ? bits | ~all_bits(kind) : bits);
}

static uint64_t scattered(uint32_t seed)
{
    return (uint64_t)scramble(2 * seed) << 32 | scramble(2 * seed + 1);
}

static uint64_t integer_operand(const struct kind *kind, uint32_t seed)
{
    const uint64_t top = 1ULL << (kind->width - 1), middle = 1ULL << kind->width / 2;
    const uint64_t edges[EDGE_COUNT / 2] = {
        0,          1,          2,      7,          kind->width - 1, kind->width / 2,
        middle / 2, middle - 1, middle, middle + 1, top - 2,         top - 1};
    const uint64_t size = seed < EDGE_COUNT
                              ? edges[seed / 2]
                              : (scattered(seed) & all_bits(kind)) >> scramble(~seed) % kind->width;
    return (seed % 2 ? ~size : size) & all_bits(kind);
}

/* With every bit of the significand in use. */
static uint64_t scattered_float(const struct kind *kind, uint32_t seed, int least, int exponents)
{
    const double significand = 1 + ldexp((double)(scattered(seed) >> 12), -52);
    const double size = ldexp(correctly_rounded(kind->width, significand, 0).low,
                              least + (int)(scramble(~seed) / 2 % exponents));
    return float_encode(kind->width, scramble(~seed) % 2 ? -size : size);
}

static uint64_t float_operand(const struct kind *kind, uint32_t seed)
{
    const int width = kind->width;
    const double ulp = float_ulp(width, 1);
    const double edges[EDGE_COUNT / 2] = {0,
                                          1,
                                          1 + ulp,
                                          0.5 - ulp / 4,
                                          0.5,
                                          1.5,
                                          2.5,
                                          ulp,
                                          1 / ulp - 0.5,
                                          1 / ulp + 1,
                                          float_least_normal(width),
                                          float_greatest(width)};
    if (seed < EDGE_COUNT)
        return float_encode(width, seed % 2 ? -edges[seed / 2] : edges[seed / 2]);
    return width == 16 ? scattered_float(kind, seed, -14, 30)
                       : scattered_float(kind, seed, -16, 82);
}

struct operands *operands_create(struct test *t, const struct kind *kind)
{
    struct operands *list = NEW(t, struct operands, OPERAND_COUNT);
    for (uint32_t i = 0; i < OPERAND_COUNT; i++) {
        const bool is_edge = i < EDGE_COUNT * EDGE_COUNT;
        const uint32_t seeds[] = {is_edge ? i % EDGE_COUNT : i, is_edge ? i / EDGE_COUNT : i + 2001,
                                  i + 4000 + i / 3};
        uint64_t values[3];
        for (int j = 0; j < 3; j++)
            values[j] =
                !kind->is_float ? integer_operand(kind, seeds[j] + (j == 1 && !is_edge ? i / 2 : 0))
                : j == 2 || i >= OPERAND_COUNT - MILD_COUNT ? scattered_float(kind, seeds[j], -2, 5)
                                                            : float_operand(kind, seeds[j]);
        list[i] = (struct operands){values[0], values[1], values[2]};
    }
    return list;
}

const struct uvec4 *operands_run(struct test *t, VkShaderStageFlagBits stage, const char *shader,
                                 uint32_t operation, const struct operands *operands,
                                 uint32_t count)
{
    return probe(t, stage, test_format(t, "arithmetic/%s", shader), count,
                 .bindings = bindings_create(t, input_data(t, operands, count * sizeof *operands)),
                 .push = WORDS(operation));
}

bool is_graphics_stage(const struct test_case *test_case)
{
    return case_variant(test_case, "stage")->value != VK_SHADER_STAGE_COMPUTE_BIT;
}
