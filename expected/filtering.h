/* Wrapping, filtering and reduction within one level (textures-texel-filtering). */
#pragma once

#include "expected/texel.h"

/* What may be read from each texel, row by row. An axis beyond `dimensions` counts layers. */
struct texel_grid {
    const struct texel_range *texels;
    uint32_t size[3], dimensions;
};

struct filtering {
    VkFilter filter;
    VkSamplerAddressMode address[3];
    VkSamplerReductionMode reduction;
    struct texel border;
    double slack;       /* how far, in texels, the device may move the coordinate of an average */
    struct texel steps; /* the error of averaging along one axis; relative above 1 */
};

#define CLAMPED_TO_EDGE                                                                            \
    {                                                                                              \
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,              \
            VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE                                                  \
    }

/* -1 or `size` stands for the border. */
int32_t wrap_texel(VkSamplerAddressMode mode, int32_t i, int32_t size);

/* `at` is in texels. It must keep `slack` away from where the choice of texels changes. */
struct texel_range filter_grid(const struct texel_grid *grid, const struct filtering *filtering,
                               const double at[3]);

/* Joins two results, as between levels; `weight` is that of the second. */
struct texel_range filter_pair(VkSamplerReductionMode reduction, struct texel_range first,
                               struct texel_range second, double weight);
