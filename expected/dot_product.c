#include "expected/dot_product.h"

typedef __int128 wide;

static wide number(uint64_t word, int bits, bool is_signed)
{
    const wide range = (wide)1 << bits, low = word & (range - 1);
    return is_signed && low >= range / 2 ? low - range : low;
}

int64_t extend_bits(uint64_t word, int bits, bool is_signed)
{
    return (int64_t)number(word, bits, is_signed);
}

int64_t dot_product(struct dot_shape shape, enum dot_signs signs, const uint64_t *a,
                    const uint64_t *b)
{
    uint64_t sum = 0;
    for (int i = 0; i < shape.components; i++)
        sum += (uint64_t)extend_bits(a[i], shape.input_bits, signs != DOT_UNSIGNED) *
               (uint64_t)extend_bits(b[i], shape.input_bits, signs == DOT_SIGNED);
    return extend_bits(sum, shape.result_bits, signs != DOT_UNSIGNED);
}

bool dot_product_saturated(struct dot_shape shape, enum dot_signs signs, const uint64_t *a,
                           const uint64_t *b, uint64_t accumulator, int64_t *result)
{
    const bool is_signed = signs != DOT_UNSIGNED;
    const wide range = (wide)1 << shape.result_bits, least = is_signed ? -range / 2 : 0,
               most = least + range - 1;
    wide gains = 0, losses = 0, product;
    for (int i = 0; i < shape.components; i++) {
        if (__builtin_mul_overflow(number(a[i], shape.input_bits, is_signed),
                                   number(b[i], shape.input_bits, signs == DOT_SIGNED), &product) ||
            product > most - gains || product < least - losses)
            return false;
        *(product > 0 ? &gains : &losses) += product;
    }
    const wide sum = gains + losses + number(accumulator, shape.result_bits, is_signed);
    *result = (int64_t)(sum < least ? least : sum > most ? most : sum);
    return true;
}
