/* The parts of the ASTC decoder. */
#pragma once

#include "expected/compressed/codecs.h"

#define ASTC_MAX_WEIGHTS 64
#define ASTC_MAX_COLOR_VALUES 18

/* Integers with `bits` low bits under a digit of base 3 or 5, or of base 1 for none. */
struct astc_range {
    int base, bits;
};

/* The ranges in rising order, from 0..1 to 0..255. */
#define ASTC_RANGE_COUNT 21
#define ASTC_LEAST_COLOR_RANGE 4
struct astc_range astc_range(int index);

int astc_sequence_bits(struct astc_range range, int count);

/* These read a sequence and unquantize it: colours to 0..255, weights to 0..64. */
void astc_read_colors(const uint8_t *block, int first_bit, struct astc_range range, int count,
                      int *values);
void astc_read_weights(const uint8_t *block, struct astc_range range, int count, int *values);

struct astc_endpoints {
    int ends[2][4];
    bool hdr[4]; /* the channel has 12 logarithmic bits instead of 8 linear ones */
};

bool astc_is_hdr_mode(int endpoint_mode);
struct astc_endpoints astc_endpoints(int endpoint_mode, const int *values);
