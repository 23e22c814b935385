/* Two-dimensional ASTC blocks. SFLOAT formats decode in HDR mode, and the others in LDR mode. */
#include "expected/compressed/astc.h"

#define VOID_EXTENT 0x1fc
#define NO_EXTENT 0x1fff

struct layout {
    int grid_width, grid_height, planes, weight_count, weight_bits;
    struct astc_range weight_range, color_range;
    int partitions, endpoint_modes[4], first_color_bit, color_count, second_plane_channel;
    bool has_hdr;
};

/* These two return whether what they read is legal. */
static bool read_block_mode(uint32_t mode, VkExtent3D footprint, struct layout *layout)
{
    const int a = (int)(mode >> 5 & 3), b = (int)(mode >> 7 & 3), c = (int)(mode >> 9 & 3);
    const int row = mode & 3 ? (int)(mode >> 2 & 3) : 4 + b;
    const int sizes[8][2] = {
        {b + 4, a + 2}, {b + 8, a + 2}, {a + 2, b + 8}, {b & 2 ? b : a + 2, b & 2 ? a + 2 : b + 6},
        {12, a + 2},    {a + 2, 12},    {a + 6, c + 6}, {a ? 10 : 6, a ? 6 : 10}};
    const int range = (int)((mode & 3 ? mode & 3 : mode >> 2 & 3) << 1 | (mode >> 4 & 1));
    if (range < 2 || (row == 7 && a > 1))
        return false;
    const int flags = row == 6 ? 0 : c;
    layout->grid_width = sizes[row][0];
    layout->grid_height = sizes[row][1];
    layout->planes = 1 + flags / 2;
    layout->weight_range = astc_range(range - 2 + flags % 2 * 6);
    layout->weight_count = layout->grid_width * layout->grid_height * layout->planes;
    layout->weight_bits = astc_sequence_bits(layout->weight_range, layout->weight_count);
    return layout->grid_width <= (int)footprint.width &&
           layout->grid_height <= (int)footprint.height &&
           layout->weight_count <= ASTC_MAX_WEIGHTS && layout->weight_bits >= 24 &&
           layout->weight_bits <= 96;
}

static bool read_layout(const uint8_t *block, VkExtent3D footprint, struct layout *layout)
{
    *layout = (struct layout){.partitions = (int)bits_at(block, 11, 2) + 1};
    if (!read_block_mode(bits_at(block, 0, 11), footprint, layout))
        return false;
    const int count = layout->partitions, class = count > 1 ? (int)bits_at(block, 23, 2) : 0;
    const int extra_bits = class ? 3 * count - 4 : 0;
    int end = 128 - layout->weight_bits - extra_bits;
    const int code =
        (int)(bits_at(block, count > 1 ? 25 : 13, 4) | bits_at(block, end, extra_bits) << 4);
    for (int i = 0; i < count; i++) {
        const int mode =
            class ? 4 * (class - 1 + (code >> i & 1)) + (code >> (count + 2 * i) & 3) : code;
        layout->endpoint_modes[i] = mode;
        layout->color_count += mode / 4 * 2 + 2;
        layout->has_hdr |= astc_is_hdr_mode(mode);
    }
    end -= 2 * (layout->planes - 1);
    layout->second_plane_channel = layout->planes == 2 ? (int)bits_at(block, end, 2) : -1;
    layout->first_color_bit = count > 1 ? 29 : 17;
    if (layout->color_count > ASTC_MAX_COLOR_VALUES || (count == 4 && layout->planes == 2))
        return false;
    for (int i = ASTC_RANGE_COUNT - 1; i >= ASTC_LEAST_COLOR_RANGE; i--) {
        layout->color_range = astc_range(i);
        if (layout->first_color_bit +
                astc_sequence_bits(layout->color_range, layout->color_count) <=
            end)
            return true;
    }
    return false;
}

static uint32_t partition_hash(uint32_t value)
{
    value = (value ^ value >> 15) * 0xeede0891U;
    value = (value ^ value >> 5) * 0x10001U;
    value ^= value >> 7;
    value ^= value >> 3;
    value ^= value << 6;
    return value ^ value >> 17;
}

/* Each partition is a sawtooth over the block, and the highest one wins. */
static int partition_at(uint32_t pattern, int count, int x, int y)
{
    const uint32_t hash = partition_hash(pattern + 1024 * (count - 1));
    const int shifts[] = {count == 3 ? 6 : 5, pattern & 2 ? 4 : 5};
    int winner = 0;
    uint32_t highest = 0;
    for (int i = 0; i < count; i++) {
        const uint32_t along_x = hash >> 8 * i & 15, along_y = hash >> (8 * i + 4) & 15;
        const uint32_t height =
            ((along_x * along_x >> shifts[pattern & 1]) * x +
             (along_y * along_y >> shifts[~pattern & 1]) * y + (hash >> (14 - 4 * i))) &
            63;
        if (height > highest) {
            highest = height;
            winner = i;
        }
    }
    return winner;
}

/* In sixteenths of the weight grid's spacing. */
static int grid_position(int texel, int texels, int grid_size)
{
    return ((1024 + texels / 2) / (texels - 1) * texel * (grid_size - 1) + 32) >> 6;
}

static int infill(const struct layout *layout, const int *weights, int s, int t)
{
    const int right = s % 16, down = t % 16, both = (right * down + 8) >> 4;
    const int shares[] = {16 - right - down + both, right - both, down - both, both};
    int sum = 8;
    for (int i = 0; i < 4; i++)
        if (shares[i])
            sum +=
                shares[i] *
                weights[((t / 16 + i / 2) * layout->grid_width + s / 16 + i % 2) * layout->planes];
    return sum >> 4;
}

static void set_unorm16(const struct api_format *format, struct decoded_block *decoded, int texel,
                        int channel, int value)
{
    if (is_numeric(format, NUMERIC_SRGB)) {
        set_channel(decoded, texel, channel, (value >> 8) / 255.0, 1.5 / 255);
        return;
    }
    const uint32_t half = small_float_encode(value == 65535 ? 1 : value / 65536.0, 16, ROUND_DOWN);
    if (is_numeric(format, NUMERIC_SFLOAT))
        set_half(decoded, texel, channel, half);
    else
        set_channel(decoded, texel, channel, small_float_decode(half, 16), 1.125 / 255);
}

static uint32_t logarithm_to_half(int value)
{
    const int low = value & 0x7ff;
    const int mantissa = low < 512 ? 3 * low : low < 1536 ? 4 * low - 512 : 5 * low - 2048;
    return clamped((value >> 11 << 10) + (mantissa >> 3), 0, 0x7bff);
}

static void set_error_color(struct decoded_block *decoded, int texel)
{
    decoded->illegal = true;
    for (int c = 0; c < 4; c++)
        set_byte(decoded, texel, c, c == 1 ? 0 : 255);
}

static void set_mixed(const struct api_format *format, struct decoded_block *decoded, int texel,
                      int channel, const struct astc_endpoints *endpoints, int weight)
{
    int sum = 32;
    for (int e = 0; e < 2; e++) {
        const int end = endpoints->ends[e][channel];
        const int wide = endpoints->hdr[channel]
                             ? end << 4
                             : end << 8 | (is_numeric(format, NUMERIC_SRGB) ? 0x80 : end);
        sum += wide * (e ? weight : 64 - weight);
    }
    if (endpoints->hdr[channel])
        set_half(decoded, texel, channel, logarithm_to_half(sum >> 6));
    else
        set_unorm16(format, decoded, texel, channel, sum >> 6);
}

static void decode_weighted(const struct api_format *format, const uint8_t *block,
                            const struct layout *layout, struct decoded_block *decoded)
{
    int colors[ASTC_MAX_COLOR_VALUES] = {0}, weights[ASTC_MAX_WEIGHTS] = {0};
    astc_read_colors(block, layout->first_color_bit, layout->color_range, layout->color_count,
                     colors);
    astc_read_weights(block, layout->weight_range, layout->weight_count, weights);
    struct astc_endpoints endpoints[4] = {0};
    for (int i = 0, at = 0; i < layout->partitions; at += layout->endpoint_modes[i++] / 4 * 2 + 2)
        endpoints[i] = astc_endpoints(layout->endpoint_modes[i], colors + at);

    const int width = (int)format->block_extent.width, height = (int)format->block_extent.height;
    const int spread = width * height < 31 ? 2 : 1;
    const uint32_t pattern = bits_at(block, 13, 10);
    for (int i = 0; i < width * height; i++) {
        const int x = i % width, y = i / width;
        const struct astc_endpoints *own =
            &endpoints[partition_at(pattern, layout->partitions, x * spread, y * spread)];
        const int s = grid_position(x, width, layout->grid_width);
        const int t = grid_position(y, height, layout->grid_height);
        for (int c = 0; c < 4; c++)
            set_mixed(format, decoded, i, c, own,
                      infill(layout, weights + (c == layout->second_plane_channel), s, t));
        if (own->hdr[0] && !is_numeric(format, NUMERIC_SFLOAT))
            set_error_color(decoded, i);
    }
}

static bool is_legal_void_extent(const struct api_format *format, const uint8_t *block)
{
    bool ordered = true, absent = true;
    for (int axis = 0; axis < 2; axis++) {
        const uint32_t low = bits_at(block, 12 + 26 * axis, 13),
                       high = bits_at(block, 25 + 26 * axis, 13);
        ordered &= low < high;
        absent &= (low & high) == NO_EXTENT;
    }
    return bits_at(block, 0, 9) == VOID_EXTENT && bits_at(block, 10, 2) == 3 &&
           (ordered || absent) && (!bits_at(block, 9, 1) || is_numeric(format, NUMERIC_SFLOAT));
}

void astc_decode(const struct api_format *format, const uint8_t *block,
                 struct decoded_block *decoded)
{
    static const char *const kinds[] = {"one partition", "two partitions", "three partitions",
                                        "four partitions"};
    struct layout layout;
    if (read_layout(block, format->block_extent, &layout)) {
        decoded->kind = kinds[layout.partitions - 1];
        decode_weighted(format, block, &layout, decoded);
        return;
    }
    const bool legal = is_legal_void_extent(format, block);
    decoded->kind = legal ? "void extent" : "illegal";
    for (int i = 0; i < (int)(format->block_extent.width * format->block_extent.height); i++) {
        for (int c = 0; c < 4; c++) {
            const uint32_t value = bits_at(block, 64 + 16 * c, 16);
            if (!legal)
                set_error_color(decoded, i);
            else if (bits_at(block, 9, 1))
                set_half(decoded, i, c, value);
            else
                set_unorm16(format, decoded, i, c, (int)value);
        }
    }
}

static void shape_one_color(bool hdr, uint8_t *block)
{
    memset(block, 0xff, 8);
    bits_put(block, 0, 10, VOID_EXTENT | hdr << 9);
    for (int c = 0; c < 4 && hdr; c++)
        bits_put(block, 64 + 16 * c + 10, 1, 0); /* finite */
}

/* The seed's low bits are the block mode if that is legal. Other seeds take any mode. */
void astc_shape(const struct api_format *format, uint32_t seed, uint8_t *block)
{
    const bool hdr = is_numeric(format, NUMERIC_SFLOAT);
    struct layout layout;
    const bool keeps_mode = read_block_mode(seed % COMPRESSED_SEEDS, format->block_extent, &layout);
    if (!keeps_mode && seed % 32 == 16) {
        shape_one_color(hdr && seed % 64 == 16, block);
        return;
    }
    for (uint32_t attempt = 1;; attempt++) {
        block_noise(block, 16, seed, attempt);
        if (keeps_mode)
            bits_put(block, 0, 11, seed);
        else /* chance alone would seldom give many partitions */
            bits_put(block, 11, 2, seed ^ seed >> 2 ^ seed >> 4);
        if (read_layout(block, format->block_extent, &layout) && (hdr || !layout.has_hdr))
            return;
    }
}
