/* The precision rules of SPIR-V instructions, for floats of 16, 32 and 64 bits. */
#pragma once

#include <stdint.h>

struct interval {
    double low, high;
};

double float_decode(int width, uint64_t bits);
uint64_t float_encode(int width, double representable);

double float_least_normal(int width);
double float_greatest(int width);

/* The gap between the floats around a value; at a power of two, the gap above it. */
double float_ulp(int width, double value);

/* Both neighbours of the exact sum of two numbers, or the sum itself where it is representable.
 * A denormal result may also be zero. */
struct interval correctly_rounded(int width, double first, double second);

/* A result that may be off by `error`, or flushed to zero. */
struct interval within_error(int width, double value, double error);
