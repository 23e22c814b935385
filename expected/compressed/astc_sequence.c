/* ASTC's integer sequence encoding, and unquantization. */
#include "expected/compressed/astc.h"

struct astc_range astc_range(int index)
{
    static const struct astc_range first_of_base[] = {{5, 0}, {3, 1}, {1, 3}};
    if (index < 3)
        return index == 1 ? (struct astc_range){3, 0} : (struct astc_range){1, 1 + index / 2};
    const struct astc_range first = first_of_base[index % 3];
    return (struct astc_range){first.base, first.bits + index / 3 - 1};
}

int astc_sequence_bits(struct astc_range range, int count)
{
    return count * range.bits + (range.base == 3   ? (8 * count + 4) / 5
                                 : range.base == 5 ? (7 * count + 2) / 3
                                                   : 0);
}

static void unpack_trits(int packed, int digits[5])
{
    int rest = packed & 31;
    digits[3] = packed >> 5 & 3;
    digits[4] = packed >> 7;
    if ((packed >> 2 & 7) == 7) {
        rest = packed >> 5 << 2 | (packed & 3);
        digits[3] = digits[4] = 2;
    } else if (digits[3] == 3) {
        digits[3] = digits[4];
        digits[4] = 2;
    }
    const int low = rest & 3, middle = rest >> 2 & 3, top = rest >> 4;
    digits[0] = low == 3 ? clamped(middle, 0, 2) : low;
    digits[1] = low == 3 ? top : clamped(middle, 0, 2);
    digits[2] = low == 3 || middle == 3 ? 2 : top;
}

static void unpack_quints(int packed, int digits[5])
{
    const int top = packed >> 5, middle = packed >> 3 & 3;
    int low = packed & 7;
    digits[2] = top;
    if (low >= 6 && top == 0) {
        digits[0] = digits[1] = 4;
        digits[2] = low & 1 ? 4 : middle;
        return;
    }
    if (low >= 6) {
        digits[2] = 4;
        low = (3 - top) << 1 | (low & 1);
    }
    digits[0] = low == 5 ? middle : low;
    digits[1] = low == 5 ? 4 : middle;
}

/* How a digit and its low bits are stretched. In `pattern`, 'b' is the second lowest bit. */
struct stretch {
    const char *pattern;
    int factor;
};

static int unquantize(struct astc_range range, int digit, int low, int width)
{
    /* By width, base and number of low bits. */
    static const struct stretch stretches[2][2][6] = {
        {{{"", 50}, {"b000b0b", 23}, {"cb000cb", 11}}, {{"", 28}, {"b0000b0", 13}}},
        {{{"", 204},
          {"b000b0bb0", 93},
          {"cb000cbcb", 44},
          {"dcb000dcb", 22},
          {"edcb000ed", 11},
          {"fedcb000f", 5}},
         {{"", 113}, {"b0000bb00", 54}, {"cb0000cbc", 26}, {"dcb0000dc", 13}, {"edcb0000e", 6}}}};
    if (range.base == 1)
        return replicate(low, range.bits, width);
    if (range.bits == 0)
        return (63 * digit + range.base / 2) / (range.base - 1);
    const struct stretch *stretch = &stretches[width == 8][range.base == 5][range.bits - 1];
    int offset = 0;
    for (const char *bit = stretch->pattern; bit && *bit; bit++)
        offset = offset << 1 | (*bit != '0' && (low >> (*bit - 'a') & 1));
    const int value = (digit * stretch->factor + offset) >> 2;
    return low & 1 ? (1 << width) - 1 - value : value;
}

static void read_sequence(const uint8_t *block, int first_bit, struct astc_range range, int count,
                          int width, int *values)
{
    /* The packed digits of a group are spread between its values' low bits. */
    static const int shares[6][5] = {[3] = {2, 2, 1, 2, 1}, [5] = {3, 2, 2}};
    const int group = range.base == 5 ? 3 : 5;
    struct bit_reader reader = {block, first_bit, first_bit + astc_sequence_bits(range, count)};
    for (int first = 0; first < count; first += group) {
        int low[5], digits[5] = {0}, packed = 0;
        for (int i = 0, at = 0; i < group; at += shares[range.base][i++]) {
            low[i] = (int)bits_take(&reader, range.bits);
            packed |= (int)bits_take(&reader, shares[range.base][i]) << at;
        }
        (range.base == 5 ? unpack_quints : unpack_trits)(packed, digits);
        for (int i = 0; i < group && first + i < count; i++)
            values[first + i] = unquantize(range, digits[i], low[i], width);
    }
}

void astc_read_colors(const uint8_t *block, int first_bit, struct astc_range range, int count,
                      int *values)
{
    read_sequence(block, first_bit, range, count, 8, values);
}

void astc_read_weights(const uint8_t *block, struct astc_range range, int count, int *values)
{
    uint8_t reversed[16] = {0};
    for (int i = 0; i < 128; i++)
        bits_put(reversed, i, 1, bits_at(block, 127 - i, 1));
    read_sequence(reversed, 0, range, count, 6, values);
    for (int i = 0; i < count; i++)
        values[i] += values[i] > 32;
}
