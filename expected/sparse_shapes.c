#include "expected/sparse_shapes.h"

/* The tables follow one rule: each doubling of the texel or of the samples halves the next side. */
VkExtent3D standard_block_shape(VkImageType type, uint32_t bytes, uint32_t samples)
{
    if (bytes > 16 || bytes & (bytes - 1) || samples > 16)
        return (VkExtent3D){0};
    const uint32_t size = (uint32_t)__builtin_ctz(bytes), rate = (uint32_t)__builtin_ctz(samples);
    if (type == VK_IMAGE_TYPE_3D)
        return (VkExtent3D){64 >> (size + 2) / 3, 32 >> size / 3, 32 >> (size + 1) / 3};
    return (VkExtent3D){256 >> (size / 2 + (rate + 1) / 2), 256 >> ((size + 1) / 2 + rate / 2), 1};
}
