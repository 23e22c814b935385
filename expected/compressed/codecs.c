#include "expected/compressed/codecs.h"

#include <math.h>

struct codec {
    VkFormat first, last;
    block_decoder *decode;
    block_shaper *shape;
};

static const struct codec *codec_find(const struct api_format *format)
{
    static const struct codec codecs[] = {
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC5_SNORM_BLOCK, s3tc_decode, s3tc_shape},
        {VK_FORMAT_BC6H_UFLOAT_BLOCK, VK_FORMAT_BC6H_SFLOAT_BLOCK, bc6h_decode, bc6h_shape},
        {VK_FORMAT_BC7_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, bc7_decode, bc7_shape},
        {VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK, etc2_decode,
         etc2_shape},
        {VK_FORMAT_ASTC_4x4_UNORM_BLOCK, VK_FORMAT_ASTC_12x12_SRGB_BLOCK, astc_decode, astc_shape},
        {VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK, VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK, astc_decode,
         astc_shape},
    };
    for (size_t i = 0; i < sizeof codecs / sizeof *codecs; i++)
        if (format->format >= codecs[i].first && format->format <= codecs[i].last)
            return &codecs[i];
    return NULL;
}

bool compressed_is_known(const struct api_format *format)
{
    return codec_find(format) != NULL;
}

void set_channel(struct decoded_block *decoded, int texel, int channel, double value, double error)
{
    decoded->exact[texel].v[channel] = value;
    decoded->allowed[texel].low.v[channel] = value - error;
    decoded->allowed[texel].high.v[channel] = value + error;
}

void set_byte(struct decoded_block *decoded, int texel, int channel, int code)
{
    set_channel(decoded, texel, channel, code / 255.0, 0.5 / 255);
}

void set_half(struct decoded_block *decoded, int texel, int channel, uint32_t bits)
{
    const double value = small_float_decode(bits, 16);
    const bool may_be_flushed = (bits & 0x7c00) == 0;
    set_channel(decoded, texel, channel, value, may_be_flushed ? fabs(value) : 0);
}

void compressed_decode(const struct api_format *format, const void *block,
                       struct decoded_block *decoded)
{
    const uint32_t count = format->block_extent.width * format->block_extent.height;
    decoded->illegal = false;
    for (uint32_t i = 0; i < count; i++) {
        decoded->exact[i] = TEXEL(0, 0, 0, 1);
        decoded->allowed[i] = texel_exactly(decoded->exact[i]);
    }
    codec_find(format)->decode(format, block, decoded);
    for (uint32_t i = 0; i < count && is_numeric(format, NUMERIC_SRGB); i++) {
        struct texel *values[] = {&decoded->exact[i], &decoded->allowed[i].low,
                                  &decoded->allowed[i].high};
        for (int j = 0; j < 9; j++)
            values[j / 3]->v[j % 3] = srgb_to_linear(values[j / 3]->v[j % 3]);
    }
}

void block_noise(uint8_t *block, size_t size, uint32_t seed, uint32_t attempt)
{
    uint64_t state = (uint64_t)attempt << 32 | seed;
    for (size_t i = 0; i < size + 2; i++) {
        state = (state ^ state >> 29) * 0x9e3779b97f4a7c15U + 1;
        if (i >= 2)
            block[i - 2] = state >> 56;
    }
}

void compressed_example(const struct api_format *format, uint32_t seed, void *block)
{
    block_noise(block, format->block_size, seed, 0);
    codec_find(format)->shape(format, seed, block);
}
