/* The six integer dot products, for each kind of input. */
#include "expected/dot_product.h"
#include "framework/vkfeat.h"

#define ROWS 512
#define FOUR "(%#" PRIx64 ", %#" PRIx64 ", %#" PRIx64 ", %#" PRIx64 ")"

struct operands {
    uint64_t a[4], b[4], accumulator;
};

/* Rows hold edges, small numbers that cannot overflow, or any numbers. */
static uint64_t component(uint32_t row, uint32_t seed, int bits)
{
    const uint64_t sign = UINT64_C(1) << (bits - 1),
                   any = (uint64_t)scramble(~(row * 16 + seed)) << 32 | scramble(row * 16 + seed);
    const uint64_t edges[] = {0, 1, UINT64_MAX, sign, sign - 1};
    const uint64_t by_row[] = {edges[any % LENGTH(edges)], any % 6, any % 11 - 5, any};
    return by_row[row % 4];
}

/* Narrower results come back extended to 32 bits. */
static void expect_result(struct test *t, const struct uvec4 *words, enum dot_signs signs,
                          int64_t expected, const char *how)
{
    const struct dot_shape *shape = param_data(t, "shape");
    const uint64_t mask = shape->result_bits == 64 ? UINT64_MAX : UINT32_MAX;
    expect_equal(t, ((uint64_t)words[2].v[signs] << 32 | words[0].v[signs]) & mask,
                 (uint64_t)expected & mask, "%s%s",
                 (const char *[]){"OpSDot", "OpUDot", "OpSUDot"}[signs], how);
}

static void products(struct test *t)
{
    const struct dot_shape shape = *(const struct dot_shape *)param_data(t, "shape");
    struct operands *rows = NEW(t, struct operands, ROWS);
    for (uint32_t row = 0; row < ROWS; row++) {
        for (uint32_t i = 0; i < 4; i++) {
            rows[row].a[i] = component(row, i, shape.input_bits);
            rows[row].b[i] = component(row, 4 + i, shape.input_bits);
        }
        rows[row].accumulator = component(row / 4, 8 + row % 4, shape.result_bits);
    }
    const struct uvec4 *results =
        probe(t, param(t, "stage"), test_format(t, "shading/dot.%s", param_name(t, "shape")),
              4 * ROWS, .bindings = bindings_create(t, input_data(t, rows, ROWS * sizeof *rows)));

    for (const struct operands *o = rows; o < rows + ROWS; o++, results += 4) {
        test_doing(t, FOUR " by " FOUR " onto %#" PRIx64 ", cut to %d components of %d bits",
                   o->a[0], o->a[1], o->a[2], o->a[3], o->b[0], o->b[1], o->b[2], o->b[3],
                   o->accumulator, shape.components, shape.input_bits);
        for (enum dot_signs signs = DOT_SIGNED; signs <= DOT_MIXED; signs++) {
            expect_result(t, results, signs, dot_product(shape, signs, o->a, o->b), "");
            int64_t sum;
            if (dot_product_saturated(shape, signs, o->a, o->b, o->accumulator, &sum))
                expect_result(t, results + 1, signs, sum, "AccSat");
        }
    }
}

static const struct variant shapes[] = {
    {"packed", .data = &(const struct dot_shape){4, 8, 32}},
    {"8to32", .needs = "shaderInt8", .data = &(const struct dot_shape){4, 8, 32}},
    {"8to8", .needs = "shaderInt8", .data = &(const struct dot_shape){4, 8, 8}},
    {"16to32", .needs = "shaderInt16", .data = &(const struct dot_shape){3, 16, 32}},
    {"16to16", .needs = "shaderInt16", .data = &(const struct dot_shape){3, 16, 16}},
    {"32to32", .data = &(const struct dot_shape){2, 32, 32}},
    {"32to64", .needs = "shaderInt64", .data = &(const struct dot_shape){2, 32, 64}},
    {"64to64", .needs = "shaderInt64", .data = &(const struct dot_shape){2, 64, 64}},
    {0},
};

CASE("shaderIntegerDotProduct.{shape}.{stage}", products,
     .rule = "features-shaderIntegerDotProduct",
     .axes = {{"shape", shapes}, {"stage", main_stages}});
