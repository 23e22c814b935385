/* Test data that is the same on every run, and in which neighbours are unrelated. */
#pragma once

#include <stdint.h>

static inline uint32_t scramble(uint32_t seed)
{
    for (int round = 0; round < 3; round++)
        seed = (seed ^ seed >> 15) * 0x9e3779b1U + 0x7f4a7c15U;
    return seed ^ seed >> 16;
}
