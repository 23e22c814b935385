#include "cases/robustness/shapes.h"

enum { SCALAR, PAIR, TRIPLE, QUAD, RECORD, COLUMN_MAJOR, ROW_MAJOR };

uint32_t shape_count(uint32_t bits)
{
    return 1 + (bits == 32 ? ROW_MAJOR : bits == 64 ? RECORD : QUAD);
}

static void add_component(struct shape *shape, uint32_t bits, uint32_t place, bool ends_quad,
                          bool is_float)
{
    const uint32_t size = MIN(bits / 8, 4), halves = bits == 64 ? 2 : 1;
    const uint32_t component = shape->piece_count / halves;
    for (uint32_t half = 0; half < halves; half++) {
        struct piece piece = {place * bits / 8 + 4 * half, size, component};
        if (ends_quad) {
            piece.fallbacks[0] = is_float ? float_bits(1) : half == 0;
            piece.fallbacks[1] = is_float ? 0 : UINT32_MAX >> (32 - 8 * size);
        }
        shape->pieces[shape->piece_count++] = piece;
    }
}

struct shape shape_describe(uint32_t index, uint32_t bits, bool is_uniform)
{
    static const struct {
        const char *name;
        uint32_t length, count, places[8]; /* in components, in the order that the shader returns */
    } layouts[] = {
        {"scalar", 1, 1, {0}},
        {"2-vector", 2, 2, {0, 1}},
        {"3-vector", 4, 3, {0, 1, 2}},
        {"4-vector", 4, 4, {0, 1, 2, 3}},
        {"struct", 8, 7, {4, 5, 6, 7, 0, 2, 3}},
        {"column-major matrix", 8, 8, {0, 1, 2, 3, 4, 5, 6, 7}},
        {"row-major matrix", 8, 8, {0, 4, 1, 5, 2, 6, 3, 7}},
    };
    const uint32_t bytes = layouts[index].length * bits / 8;
    struct shape shape = {layouts[index].name, is_uniform ? MAX(bytes, 16) : bytes,
                          index == TRIPLE ? 3 * bits / 8 : bytes};
    for (uint32_t i = 0; i < layouts[index].count; i++) {
        /* A row-major matrix may be read as two rows of four. */
        const bool ends_quad = (index == ROW_MAJOR ? layouts[index].places[i] : i) % 4 == 3;
        add_component(&shape, bits, layouts[index].places[i], ends_quad, index >= COLUMN_MAJOR);
    }
    return shape;
}
