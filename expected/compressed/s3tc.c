/* BC1 to BC5. The specification gives real-valued formulas without a precision, and notes that
 * hardware departs from them. An endpoint may be off by one 8-bit step. A value between endpoints
 * may be off by another for its own rounding, and by the 3% of their distance that Direct3D allows.
 */
#include <math.h>

#include "expected/compressed/codecs.h"

static void set_between(struct decoded_block *decoded, int texel, int channel, const double ends[2],
                        double weight, double step)
{
    const double span = ends[1] - ends[0];
    set_channel(decoded, texel, channel, ends[0] + weight * span,
                step + (weight > 0 && weight < 1 ? step + 0.03 * fabs(span) : 0));
}

static void decode_colors(const uint8_t *block, bool has_three_color_mode, bool black_is_clear,
                          struct decoded_block *decoded)
{
    static const int first_bits[] = {11, 5, 0}, widths[] = {5, 6, 5};
    static const double weights[2][4] = {{0, 1, 1.0 / 3, 2.0 / 3}, {0, 1, 0.5}};
    const bool three = has_three_color_mode && bits_at(block, 0, 16) <= bits_at(block, 16, 16);
    decoded->kind = three ? "three colours" : "four colours";
    for (int c = 0; c < 3; c++) {
        const double most = (1 << widths[c]) - 1;
        const double ends[] = {bits_at(block, first_bits[c], widths[c]) / most,
                               bits_at(block, 16 + first_bits[c], widths[c]) / most};
        for (int i = 0; i < 16; i++) {
            const uint32_t code = bits_at(block, 32 + 2 * i, 2);
            if (!three || code != 3)
                set_between(decoded, i, c, ends, weights[three][code], 1.0 / 255);
            else if (black_is_clear)
                set_channel(decoded, i, 3, 0, 0);
        }
    }
}

static void decode_ramp(const uint8_t *block, bool is_signed, int channel,
                        struct decoded_block *decoded)
{
    const double most = is_signed ? 127 : 255, least = is_signed ? -1 : 0;
    const int first = is_signed ? sign_extended(block[0], 8) : block[0];
    const int second = is_signed ? sign_extended(block[1], 8) : block[1];
    const double ends[] = {fmax(first / most, -1), fmax(second / most, -1)};
    const int steps = first > second ? 7 : 5;
    decoded->kind = steps == 7 ? "ramp of eight" : "ramp of six";
    for (int i = 0; i < 16; i++) {
        const int code = (int)bits_at(block, 16 + 3 * i, 3);
        if (code > steps)
            set_channel(decoded, i, channel, code == 6 ? least : 1, 0.5 / most);
        else
            set_between(decoded, i, channel, ends, code < 2 ? code : (code - 1.0) / steps,
                        1 / most);
    }
}

void s3tc_decode(const struct api_format *format, const uint8_t *block,
                 struct decoded_block *decoded)
{
    if (format->format <= VK_FORMAT_BC1_RGBA_SRGB_BLOCK) {
        decode_colors(block, true, format->format >= VK_FORMAT_BC1_RGBA_UNORM_BLOCK, decoded);
    } else if (format->format <= VK_FORMAT_BC2_SRGB_BLOCK) {
        decode_colors(block + 8, false, false, decoded);
        for (int i = 0; i < 16; i++)
            set_byte(decoded, i, 3, replicate(bits_at(block, 4 * i, 4), 4, 8));
    } else if (format->format <= VK_FORMAT_BC3_SRGB_BLOCK) {
        decode_colors(block + 8, false, false, decoded);
        decode_ramp(block, false, 3, decoded);
    } else {
        for (size_t c = 0; c < format->block_size / 8; c++)
            decode_ramp(block + 8 * c, is_numeric(format, NUMERIC_SNORM), (int)c, decoded);
    }
}

void s3tc_shape(const struct api_format *format, uint32_t seed, uint8_t *block)
{
    for (uint8_t *half = block; half < block + format->block_size; half += 8) {
        if (seed % 16 == 5) /* equal endpoints, as colours and as a ramp */
            memset(half, half[0], 4);
        if (seed % 16 == 9)
            half[seed / 16 % 2] = 0x80;
        if (half[0] == 0x81 && half[1] == 0x80) /* undefined in a signed ramp */
            half[0]++;
    }
}
