/* What the files behind texel.h share. */
#pragma once

#include <stdint.h>

/* Into bits that are still zero. */
void write_bits(uint8_t *bytes, uint32_t offset, uint32_t count, uint64_t value);

/* Of a float of 10, 11, 16, 32 or 64 bits. */
int mantissa_bits(uint32_t width);
