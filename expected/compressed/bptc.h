/* What BC6H and BC7 share. */
#pragma once

#include "expected/compressed/codecs.h"

int bptc_subset(int subset_count, uint32_t partition, int texel);

/* Reads sixteen indices and turns them into weights from 0 to 64. */
void bptc_read_weights(struct bit_reader *reader, int index_bits, int subset_count,
                       uint32_t partition, int weights[16]);

int bptc_mix(int first, int second, int weight);
