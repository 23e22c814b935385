#include "expected/rounding.h"

#include <math.h>
#include <string.h>

#include "expected/texel.h"

static int fraction_bits(int width)
{
    return width == 16 ? 10 : width == 32 ? 23 : 52;
}

static int greatest_exponent(int width)
{
    return (1 << (width - fraction_bits(width) - 2)) - 1;
}

double float_decode(int width, uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return width == 16   ? small_float_decode(bits & 0xffff, 16)
           : width == 32 ? bits_float(bits)
                         : value;
}

uint64_t float_encode(int width, double representable)
{
    uint64_t bits;
    memcpy(&bits, &representable, sizeof bits);
    return width == 16   ? small_float_encode(representable, 16, ROUND_NEAREST)
           : width == 32 ? float_bits((float)representable)
                         : bits;
}

double float_least_normal(int width)
{
    return ldexp(1, 1 - greatest_exponent(width));
}

double float_greatest(int width)
{
    return ldexp(2 - ldexp(1, -fraction_bits(width)), greatest_exponent(width));
}

double float_ulp(int width, double value)
{
    return ldexp(1, ilogb(fmax(fabs(value), float_least_normal(width))) - fraction_bits(width));
}

static struct interval or_flushed(int width, struct interval range)
{
    const double least = float_least_normal(width);
    return (struct interval){range.low > 0 && range.low < least ? 0 : range.low,
                             range.high < 0 && range.high > -least ? 0 : range.high};
}

static double rounded_down(int width, double value)
{
    const double unit = float_ulp(width, value);
    return floor(value / unit) * unit;
}

struct interval correctly_rounded(int width, double first, double second)
{
    const double sum = first + second;
    const double lost =
        fabs(first) >= fabs(second) ? second - (sum - first) : first - (sum - second);
    const double below = lost < 0 ? nextafter(sum, -INFINITY) : sum;
    const double above = lost > 0 ? nextafter(sum, INFINITY) : sum;
    return or_flushed(width,
                      (struct interval){rounded_down(width, below), -rounded_down(width, -above)});
}

struct interval within_error(int width, double value, double error)
{
    return or_flushed(width, (struct interval){value - error, value + error});
}
