/* ASTC's sixteen colour endpoint modes. */
#include "expected/compressed/astc.h"

#define HDR_ONE 0x780

bool astc_is_hdr_mode(int endpoint_mode)
{
    return endpoint_mode == 2 || endpoint_mode % 4 == 3 || endpoint_mode == 14;
}

static void exchange(int *a, int *b)
{
    const int kept = *a;
    *a = *b;
    *b = kept;
}

static void set_pair(int ends[2][4], int channel, const int *pair, bool is_offset)
{
    ends[0][channel] = is_offset ? pair[0] >> 1 | (pair[1] & 0x80) : pair[0];
    ends[1][channel] = is_offset ? ends[0][channel] + sign_extended(pair[1] >> 1, 6) : pair[1];
}

static void set_grey(int ends[2][4], int first, int second)
{
    for (int c = 0; c < 3; c++)
        set_pair(ends, c, (int[]){first, second}, false);
}

/* Endpoints in falling order stand for their reverse, with red and green drawn towards blue. */
static void contract_if_falling(int ends[2][4])
{
    if (ends[1][0] + ends[1][1] + ends[1][2] >= ends[0][0] + ends[0][1] + ends[0][2])
        return;
    for (int c = 0; c < 4; c++)
        exchange(&ends[0][c], &ends[1][c]);
    for (int i = 0; i < 4; i++)
        ends[i / 2][i % 2] = (ends[i / 2][i % 2] + ends[i / 2][2]) >> 1;
}

static void ldr_endpoints(int mode, const int *v, int ends[2][4])
{
    const bool is_offset = mode & 1;
    if (mode == 1) {
        const int base = v[0] >> 2 | (v[1] & 0xc0);
        set_grey(ends, base, base + (v[1] & 0x3f));
    } else if (mode <= 5) {
        for (int c = 0; c < (mode ? 4 : 3); c++)
            set_pair(ends, c, c == 3 ? v + 2 : v, is_offset);
    } else if (mode == 6 || mode == 10) {
        for (int c = 0; c < 3; c++)
            set_pair(ends, c, (int[]){v[c] * v[3] >> 8, v[c]}, false);
        if (mode == 10)
            set_pair(ends, 3, v + 4, false);
    } else {
        for (int c = 0; c < (mode >= 12 ? 4 : 3); c++, v += 2)
            set_pair(ends, c, v, is_offset);
        contract_if_falling(ends);
    }
}

/* A route has a pair of characters for each spare bit: its field, and its place in hexadecimal. */
static void route_spare_bits(const char *route, const int *spare, const char *names, int *fields)
{
    for (; *route; route += 2, spare++)
        fields[strchr(names, route[0]) - names] |=
            (*spare & 1) << (route[1] <= '9' ? route[1] - '0' : route[1] - 'a' + 10);
}

static void move_major_channel(int ends[2][4], int major)
{
    for (int e = 0; e < 2; e++)
        exchange(&ends[e][0], &ends[e][major]);
}

static void hdr_base_and_scale(const int *v, int ends[2][4])
{
    static const char *const routes[] = {"R9R8R7RaR6S6S5", "R8G5R7B5R6RaR9", "R9R8R7R6S7S6S5",
                                         "R8G5R7B5R6S6S5", "G6G5B6B5R6R7S5", "G6G5B6B5R6S6S5"};
    const int code = v[0] >> 6 | v[1] >> 7 << 2 | v[2] >> 7 << 3;
    const int layout = code == 15 ? 5 : code >= 12 ? 4 : code & 3;
    int fields[] = {v[0] & 63, v[1] & 31, v[2] & 31, v[3] & 31};
    route_spare_bits(
        routes[layout],
        (int[]){v[1] >> 6, v[1] >> 5, v[2] >> 6, v[2] >> 5, v[3] >> 7, v[3] >> 6, v[3] >> 5},
        "RGBS", fields);
    const int unit = layout ? 1 << layout : 2;
    for (int c = 0; c < 3; c++) {
        ends[1][c] = (c && layout < 5 ? fields[0] - fields[c] : fields[c]) * unit;
        ends[0][c] = ends[1][c] - fields[3] * unit;
    }
    move_major_channel(ends, code == 15 ? 0 : code >= 12 ? code & 3 : code >> 2);
}

static void hdr_direct(const int *v, int ends[2][4])
{
    /* A is red; G and B fall short of it; C is the common step down, and g and b further ones. */
    static const char *const routes[] = {"G6B6g6b6g5b5", "G6B6G7B7g5b5", "A9C6g6b6g5b5",
                                         "G6B6A9C6g5b5", "G6B6G7B7A9Aa", "A9AaC7C6g5b5",
                                         "G6B6AbC6A9Aa", "A9AaAbC6g5b5"};
    const int major = v[4] >> 7 | v[5] >> 7 << 1;
    if (major == 3) {
        for (int i = 0; i < 6; i++)
            ends[i % 2][i / 2] = i < 4 ? v[i] << 4 : (v[i] & 127) << 5;
        return;
    }
    const int layout = v[1] >> 7 | v[2] >> 7 << 1 | v[3] >> 7 << 2;
    int fields[] = {v[0] | (v[1] & 64) << 2, v[2] & 63, v[3] & 63, v[1] & 63, v[4] & 31, v[5] & 31};
    route_spare_bits(routes[layout],
                     (int[]){v[2] >> 6, v[3] >> 6, v[4] >> 6, v[5] >> 6, v[4] >> 5, v[5] >> 5},
                     "AGBCgb", fields);
    const int unit = 8 >> layout / 2, step_bits = layout & 1 ? 6 : layout < 4 ? 7 : 5;
    for (int c = 0; c < 3; c++) {
        ends[1][c] = (fields[0] - (c ? fields[c] : 0)) * unit;
        ends[0][c] =
            ends[1][c] - (fields[3] + (c ? sign_extended(fields[3 + c], step_bits) : 0)) * unit;
    }
    move_major_channel(ends, major);
}

static void hdr_alpha(const int *v, int ends[2][4])
{
    const int layout = v[0] >> 7 | v[1] >> 7 << 1, first = v[0] & 127, second = v[1] & 127;
    if (layout == 3) {
        set_pair(ends, 3, (int[]){first << 5, second << 5}, false);
        return;
    }
    const int unit = 16 >> layout;
    ends[0][3] = (first | (second << (layout + 1) & 0x780)) * unit;
    ends[1][3] = ends[0][3] + sign_extended(second, 6 - layout) * unit;
}

static void hdr_endpoints(int mode, const int *v, int ends[2][4])
{
    if (mode == 2 && v[1] >= v[0]) {
        set_grey(ends, 16 * v[0], 16 * v[1]);
    } else if (mode == 2) {
        set_grey(ends, 16 * v[1] + 8, 16 * v[0] - 8);
    } else if (mode == 3) {
        const int unit = v[0] & 128 ? 4 : 2, step_mask = 8 * unit - 1;
        const int base = (v[1] & ~step_mask) << 4 | (v[0] & 127) * unit;
        set_grey(ends, base, base + (v[1] & step_mask) * unit);
    } else if (mode == 7) {
        hdr_base_and_scale(v, ends);
    } else {
        hdr_direct(v, ends);
    }
    if (mode == 14)
        set_pair(ends, 3, v + 6, false);
    if (mode == 15)
        hdr_alpha(v + 6, ends);
}

struct astc_endpoints astc_endpoints(int endpoint_mode, const int *values)
{
    const bool hdr = astc_is_hdr_mode(endpoint_mode);
    struct astc_endpoints result = {.hdr = {hdr, hdr, hdr, hdr && endpoint_mode != 14}};
    result.ends[0][3] = result.ends[1][3] = hdr ? HDR_ONE : 255;
    (hdr ? hdr_endpoints : ldr_endpoints)(endpoint_mode, values, result.ends);
    for (int e = 0; e < 2; e++)
        for (int c = 0; c < 4; c++)
            result.ends[e][c] = clamped(result.ends[e][c], 0, result.hdr[c] ? 0xfff : 255);
    return result;
}
