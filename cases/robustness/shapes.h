/* Where the scalars, vectors, structs and matrices of shaders/robustness/shapes.glsl lie. */
#pragma once

#include "framework/vkfeat.h"

/* A component, or one half of a 64-bit one: the most that a bounds check may treat as a whole. */
struct piece {
    uint32_t offset, size;
    uint32_t component;
    uint32_t fallbacks[2]; /* beside zero, its part of the x in (0, 0, 0, x) */
};

struct shape {
    const char *name;
    uint32_t stride, extent; /* `extent` includes the padding that an access may touch */
    uint32_t piece_count;
    struct piece pieces[16];
};

uint32_t shape_count(uint32_t bits);
struct shape shape_describe(uint32_t index, uint32_t bits, bool is_uniform);
