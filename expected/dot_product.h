/* The integer dot products of SPIR-V. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum dot_signs { DOT_SIGNED, DOT_UNSIGNED, DOT_MIXED };

struct dot_shape {
    int components, input_bits, result_bits;
};

/* The low bits of a word, as a number. All 64 stay as they are. */
int64_t extend_bits(uint64_t word, int bits, bool is_signed);

/* Wraps to the width of the result. */
int64_t dot_product(struct dot_shape shape, enum dot_signs signs, const uint64_t *a,
                    const uint64_t *b);

/* False if the result is undefined: in some order, a step before the accumulation overflows. */
bool dot_product_saturated(struct dot_shape shape, enum dot_signs signs, const uint64_t *a,
                           const uint64_t *b, uint64_t accumulator, int64_t *result);
