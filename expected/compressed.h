/* Decodes the blocks of the BC, ETC2, EAC and two-dimensional ASTC formats, as the Khronos Data
 * Format Specification describes them. */
#pragma once

#include "expected/texel.h"

#define MAX_BLOCK_TEXELS 144

/* Texels lie row by row. Like struct texel, they are linear and have all four channels. */
struct decoded_block {
    struct texel exact[MAX_BLOCK_TEXELS];
    /* BC1 to BC5 have no stated precision: see s3tc.c. LDR ASTC may be off by an 8-bit step here; a
     * case of its own holds it to `exact`. The rest must come nearest to the right code. */
    struct texel_range allowed[MAX_BLOCK_TEXELS];
    const char *kind; /* of block, for messages */
    bool illegal;     /* ASTC: the texels hold the error colour */
};

bool compressed_is_known(const struct api_format *format);

void compressed_decode(const struct api_format *format, const void *block,
                       struct decoded_block *decoded);

/* Makes a legal block whose every texel is defined and finite. Any run of COMPRESSED_SEEDS seeds
 * holds every block mode of the format. */
#define COMPRESSED_SEEDS 2048
void compressed_example(const struct api_format *format, uint32_t seed, void *block);
