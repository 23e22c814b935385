/* The six integer dot products, for each kind of input. */
#include "expected/dot_product.h"
#include "framework/vkfeat.h"

#define ROWS 512

struct operands {
    uint32_t a[4], b[4], accumulator[4];
};

/* Rows hold edges, small numbers that cannot overflow, or any numbers. */
static uint32_t component(uint32_t row, uint32_t seed, int bits)
{
    const uint32_t sign = 1U << (bits - 1), any = scramble(row * 16 + seed);
    const uint32_t edges[] = {0, 1, UINT32_MAX, sign, sign - 1};
    const uint32_t by_row[] = {edges[any % LENGTH(edges)], any % 6, any % 11 - 5, any};
    return by_row[row % 4];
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
        rows[row].accumulator[0] = component(row / 4, 8 + row % 4, shape.result_bits);
    }
    const struct uvec4 *results =
        probe(t, param(t, "stage"), test_format(t, "shading/dot.%s", param_name(t, "shape")),
              2 * ROWS, .bindings = bindings_create(t, input_data(t, rows, ROWS * sizeof *rows)));

    const char *const names[] = {"OpSDot", "OpUDot", "OpSUDot"};
    for (const struct operands *o = rows; o < rows + ROWS; o++, results += 2) {
        test_doing(t,
                   "(%#x, %#x, %#x, %#x) by (%#x, %#x, %#x, %#x), cut to %d components of %d bits",
                   o->a[0], o->a[1], o->a[2], o->a[3], o->b[0], o->b[1], o->b[2], o->b[3],
                   shape.components, shape.input_bits);
        for (enum dot_signs signs = DOT_SIGNED; signs <= DOT_MIXED; signs++) {
            expect_equal(t, results[0].v[signs], (uint32_t)dot_product(shape, signs, o->a, o->b),
                         "%s", names[signs]);
            int64_t sum;
            if (dot_product_saturated(shape, signs, o->a, o->b, o->accumulator[0], &sum))
                expect_equal(t, results[1].v[signs], (uint32_t)sum, "%sAccSat onto %#x",
                             names[signs], o->accumulator[0]);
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
    {0},
};

CASE("shaderIntegerDotProduct.{shape}.{stage}", products,
     .rule = "features-shaderIntegerDotProduct",
     .axes = {{"shape", shapes}, {"stage", main_stages}});
