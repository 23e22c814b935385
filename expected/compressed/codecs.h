/* What the decoders behind expected/compressed.h share. */
#pragma once

#include <string.h>

#include "expected/compressed.h"

/* `count` bits of a little-endian bit stream. */
static inline uint32_t bits_at(const uint8_t *block, uint32_t first, uint32_t count)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < count; i++)
        value |= (uint32_t)(block[(first + i) / 8] >> (first + i) % 8 & 1) << i;
    return value;
}

static inline void bits_put(uint8_t *block, uint32_t first, uint32_t count, uint32_t value)
{
    for (uint32_t i = 0, at = first; i < count; i++, at++)
        block[at / 8] = (block[at / 8] & ~(1U << at % 8)) | (value >> i & 1) << at % 8;
}

struct bit_reader {
    const uint8_t *block;
    uint32_t at, end; /* bits from `end` on read as zero */
};

static inline uint32_t bits_take(struct bit_reader *reader, uint32_t count)
{
    const uint32_t first = reader->at, left = first < reader->end ? reader->end - first : 0;
    reader->at += count;
    return bits_at(reader->block, first, count < left ? count : left);
}

/* Widens a value by repeating its bits. */
static inline int replicate(uint32_t value, int from, int to)
{
    uint32_t wide = 0;
    for (int shift = to - from; from > 0 && shift > -from; shift -= from)
        wide |= shift >= 0 ? value << shift : value >> -shift;
    return (int)wide;
}

static inline int sign_extended(uint32_t value, int width)
{
    const int range = 1 << width, low = (int)(value & (range - 1));
    return 2 * low >= range ? low - range : low;
}

static inline int clamped(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static inline bool is_numeric(const struct api_format *format, enum numeric_format numeric)
{
    return format->components[0].numeric == numeric;
}

/* Decoders give values before the sRGB conversion, and leave missing channels alone. */
void set_channel(struct decoded_block *decoded, int texel, int channel, double value, double error);
void set_byte(struct decoded_block *decoded, int texel, int channel, int code);
void set_half(struct decoded_block *decoded, int texel, int channel, uint32_t bits);

/* Fills a block with bits that depend on both numbers. */
void block_noise(uint8_t *block, size_t size, uint32_t seed, uint32_t attempt);

typedef void block_decoder(const struct api_format *, const uint8_t *block, struct decoded_block *);
block_decoder s3tc_decode, bc6h_decode, bc7_decode, etc2_decode, astc_decode;

/* Each turns a block of noise into the example for the seed. */
typedef void block_shaper(const struct api_format *, uint32_t seed, uint8_t *block);
block_shaper s3tc_shape, bc6h_shape, bc7_shape, etc2_shape, astc_shape;
