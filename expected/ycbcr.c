#include "expected/ycbcr.h"

#include <math.h>

enum { RED, GREEN, BLUE, ALPHA };

/* How many luma samples there are to one of chroma. */
static VkExtent2D chroma_divisors(const struct api_format *format)
{
    return (VkExtent2D){format->chroma == 420 || format->chroma == 422 ? 2 : 1,
                        format->chroma == 420 ? 2 : 1};
}

static void copy_channel(struct texel_range *to, const struct texel_range *from, uint32_t channel)
{
    to->low.v[channel] = from->low.v[channel];
    to->high.v[channel] = from->high.v[channel];
}

/* The value of a channel at one of its own sample positions. */
static double channel_at(const struct api_format *format, const uint8_t *const planes[3],
                         uint32_t channel, size_t sample)
{
    const uint32_t per_block = channel == GREEN ? format->block_extent.width : 1;
    uint32_t in_plane[3] = {0}, seen = 0;
    for (uint32_t i = 0; i < format->component_count; i++) {
        const uint32_t plane = format->components[i].plane, index = in_plane[plane]++;
        const struct api_format *stored =
            format->plane_count ? format_find(format->planes[plane].compatible) : format;
        if (component_channel(&format->components[i]) == channel && seen++ == sample % per_block)
            return component_value(stored, index,
                                   planes[plane] + sample / per_block * stored->block_size);
    }
    return channel == ALPHA;
}

static struct texel_grid unpack_grid(const struct api_format *format,
                                     const uint8_t *const planes[3], VkExtent2D extent,
                                     uint32_t first_channel, struct texel_range *texels)
{
    for (size_t i = 0; i < (size_t)extent.width * extent.height; i++) {
        struct texel value = {{0}};
        for (uint32_t c = first_channel; c < 4; c += 2)
            value.v[c] = channel_at(format, planes, c, i);
        /* A 422 block names green twice, but it may stray only once. */
        struct api_format distinct = *format;
        if (format->block_extent.width == 2) {
            distinct.component_count = 3;
            for (int c = 0; c < 3; c++)
                distinct.components[c].channel = "RGB"[c];
        }
        texels[i] = texel_read(&distinct, value);
    }
    return (struct texel_grid){texels, {extent.width, extent.height, 1}, 2};
}

struct ycbcr_image ycbcr_unpack(const struct api_format *format, const uint8_t *const planes[3],
                                VkExtent2D extent, struct texel_range *luma,
                                struct texel_range *chroma)
{
    const VkExtent2D divisors = chroma_divisors(format);
    const VkExtent2D reduced = {extent.width / divisors.width, extent.height / divisors.height};
    return (struct ycbcr_image){format, unpack_grid(format, planes, extent, GREEN, luma),
                                unpack_grid(format, planes, reduced, RED, chroma)};
}

static struct texel_range chroma_at(const struct ycbcr_image *image,
                                    const VkSamplerYcbcrConversionCreateInfo *conversion,
                                    struct filtering filtering, const double at[3], bool sited)
{
    const VkExtent2D divisors = chroma_divisors(image->format);
    const uint32_t divisor[] = {divisors.width, divisors.height};
    const VkChromaLocation location[] = {conversion->xChromaOffset, conversion->yChromaOffset};
    double moved[3] = {0};
    for (int axis = 0; axis < 2; axis++) {
        const bool shifts =
            sited && divisor[axis] == 2 && location[axis] == VK_CHROMA_LOCATION_COSITED_EVEN;
        moved[axis] = (at[axis] + (shifts ? 0.5 : 0)) / divisor[axis];
    }
    filtering.filter = conversion->chromaFilter;
    return filter_grid(&image->chroma, &filtering, moved);
}

static struct texel_range with_chroma(struct texel_range luma, struct texel_range chroma)
{
    copy_channel(&luma, &chroma, RED);
    copy_channel(&luma, &chroma, BLUE);
    return luma;
}

void ycbcr_reconstruct(const struct ycbcr_image *image,
                       const VkSamplerYcbcrConversionCreateInfo *conversion,
                       struct filtering filtering, struct texel_range *texels)
{
    const bool sited = conversion->chromaFilter == VK_FILTER_LINEAR;
    filtering.slack = 0; /* its weights are quarters */
    for (uint32_t y = 0, i = 0; y < image->luma.size[1]; y++)
        for (uint32_t x = 0; x < image->luma.size[0]; x++, i++)
            texels[i] = with_chroma(
                image->luma.texels[i],
                chroma_at(image, conversion, filtering, (double[]){x + 0.5, y + 0.5, 0}, sited));
}

struct texel_range ycbcr_filter(const struct ycbcr_image *image,
                                const VkSamplerYcbcrConversionCreateInfo *conversion,
                                struct filtering filtering, const double at[3])
{
    struct texel_range chroma = chroma_at(image, conversion, filtering, at, true);
    if (conversion->chromaFilter == VK_FILTER_NEAREST)
        chroma = texel_hull(chroma, chroma_at(image, conversion, filtering, at, false));
    /* Where nothing is downsampled, it is open whether there is a reconstruction at all. */
    if (chroma_divisors(image->format).width == 1)
        chroma = texel_hull(chroma, filter_grid(&image->chroma, &filtering, at));
    return with_chroma(filter_grid(&image->luma, &filtering, at), chroma);
}

/* Widens by the format's precision, and to where a clamp would put the value. */
static void loosen(struct texel_range *range, uint32_t c, double error, double least)
{
    range->low.v[c] = fmin(range->low.v[c], least + 1) - error;
    range->high.v[c] = fmax(range->high.v[c], least) + error;
}

static double expand(VkSamplerYcbcrRange range, uint32_t channel, double value, double step)
{
    const double largest = 1 / step, codes = largest + 1;
    if (range == VK_SAMPLER_YCBCR_RANGE_ITU_FULL)
        return channel == GREEN ? value : value - codes / 2 / largest;
    const double in_8_bits = value * largest * 256 / codes;
    return channel == GREEN ? (in_8_bits - 16) / 219 : (in_8_bits - 128) / 224;
}

static struct texel_range to_rgb(VkSamplerYcbcrModelConversion model, struct texel_range ycbcr)
{
    const bool is_709 = model == VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709;
    const bool is_601 = model == VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601;
    const double kr = is_709 ? 0.2126 : is_601 ? 0.299 : 0.2627;
    const double kb = is_709 ? 0.0722 : is_601 ? 0.114 : 0.0593;
    const double kg = 1 - kr - kb, from_cr = 2 - 2 * kr, from_cb = 2 - 2 * kb;
    const double matrix[3][3] = {
        {from_cr, 1, 0}, {-kr * from_cr / kg, 1, -kb * from_cb / kg}, {0, 1, from_cb}};
    struct texel_range rgb = ycbcr;
    for (int row = 0; row < 3; row++) {
        rgb.low.v[row] = rgb.high.v[row] = 0;
        for (int c = 0; c < 3; c++) {
            const double a = matrix[row][c] * ycbcr.low.v[c], b = matrix[row][c] * ycbcr.high.v[c];
            rgb.low.v[row] += fmin(a, b);
            rgb.high.v[row] += fmax(a, b);
        }
    }
    return rgb;
}

struct texel_range ycbcr_convert(const VkSamplerYcbcrConversionCreateInfo *conversion,
                                 struct texel_range filtered)
{
    struct texel_range range = texel_swizzled(filtered, conversion->components);
    const struct texel steps =
        texel_swizzled(texel_exactly(texel_steps(format_find(conversion->format))),
                       conversion->components)
            .low;
    /* No model need be more precise than the format, not even the identity. */
    if (conversion->ycbcrModel == VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY) {
        for (uint32_t c = RED; c < ALPHA; c++)
            loosen(&range, c, steps.v[c], 0);
        return range;
    }
    for (uint32_t c = RED; c < ALPHA; c++) {
        range.low.v[c] = expand(conversion->ycbcrRange, c, range.low.v[c], steps.v[c]);
        range.high.v[c] = expand(conversion->ycbcrRange, c, range.high.v[c], steps.v[c]);
        loosen(&range, c, steps.v[c], c == GREEN ? 0 : -0.5);
    }
    if (conversion->ycbcrModel == VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_IDENTITY)
        return range;
    range = to_rgb(conversion->ycbcrModel, range);
    for (uint32_t c = RED; c < ALPHA; c++)
        loosen(&range, c, steps.v[c], 0);
    return range;
}
