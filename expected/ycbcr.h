/* Chroma reconstruction and YCbCr conversion (textures-chroma-reconstruction and what follows). */
#pragma once

#include "expected/filtering.h"

struct ycbcr_image {
    const struct api_format *format;
    struct texel_grid luma;   /* G and A */
    struct texel_grid chroma; /* R and B; smaller along each axis that is downsampled */
};

/* Reads the tightly packed planes of any UNORM format into `luma` and `chroma`, which each have
 * room for the whole extent. */
struct ycbcr_image ycbcr_unpack(const struct api_format *format, const uint8_t *const planes[3],
                                VkExtent2D extent, struct texel_range *luma,
                                struct texel_range *chroma);

/* Explicit reconstruction: writes every texel with its chroma, ready to be filtered. `filtering`
 * gives the precision. */
void ycbcr_reconstruct(const struct ycbcr_image *image,
                       const VkSamplerYcbcrConversionCreateInfo *conversion,
                       struct filtering filtering, struct texel_range *texels);

/* Implicit reconstruction: filters luma and chroma apart. */
struct texel_range ycbcr_filter(const struct ycbcr_image *image,
                                const VkSamplerYcbcrConversionCreateInfo *conversion,
                                struct filtering filtering, const double at[3]);

/* Swizzle, range expansion and model conversion, with and without each clamp that is allowed. */
struct texel_range ycbcr_convert(const VkSamplerYcbcrConversionCreateInfo *conversion,
                                 struct texel_range filtered);
