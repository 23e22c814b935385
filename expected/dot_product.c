#include "expected/dot_product.h"

#include <math.h>

int64_t extend_bits(uint64_t word, int bits, bool is_signed)
{
    const int64_t range = INT64_C(1) << bits, low = (int64_t)(word & (uint64_t)(range - 1));
    return is_signed && low >= range / 2 ? low - range : low;
}

int64_t dot_product(struct dot_shape shape, enum dot_signs signs, const uint32_t *a,
                    const uint32_t *b)
{
    uint64_t sum = 0;
    for (int i = 0; i < shape.components; i++)
        sum += (uint64_t)extend_bits(a[i], shape.input_bits, signs != DOT_UNSIGNED) *
               (uint64_t)extend_bits(b[i], shape.input_bits, signs == DOT_SIGNED);
    return extend_bits(sum, shape.result_bits, signs != DOT_UNSIGNED);
}

bool dot_product_saturated(struct dot_shape shape, enum dot_signs signs, const uint32_t *a,
                           const uint32_t *b, uint32_t accumulator, int64_t *result)
{
    const bool is_signed = signs != DOT_UNSIGNED;
    const double range = ldexp(1, shape.result_bits), least = is_signed ? -range / 2 : 0,
                 most = least + range - 1;
    double gains = 0, losses = 0; /* exact wherever they are in range */
    for (int i = 0; i < shape.components; i++) {
        const double product = (double)extend_bits(a[i], shape.input_bits, is_signed) *
                               (double)extend_bits(b[i], shape.input_bits, signs == DOT_SIGNED);
        gains += fmax(product, 0);
        losses += fmin(product, 0);
    }
    const double sum =
        gains + losses + (double)extend_bits(accumulator, shape.result_bits, is_signed);
    *result = (int64_t)fmin(fmax(sum, least), most);
    return gains <= most && losses >= least;
}
