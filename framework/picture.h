/* Decoded images, the ranges that their texels should lie in, and the comparison of the two. */
#pragma once

#include "expected/texel.h"
#include "framework/test.h"

struct picture {
    uint32_t width, height, depth;
    size_t count;
    struct texel *texels;
};

struct reference {
    uint32_t width, height, depth;
    struct texel_range *ranges;
};

struct picture *picture_create(struct test *t, uint32_t width, uint32_t height, uint32_t depth);
struct texel *picture_at(const struct picture *picture, uint32_t x, uint32_t y, uint32_t z);

/* As large as `picture`, and `background` everywhere. */
struct reference *reference_create(struct test *t, const struct picture *picture,
                                   struct texel_range background);
struct texel_range *reference_at(const struct reference *reference, uint32_t x, uint32_t y,
                                 uint32_t z);

/* The rectangle is clipped to the picture. */
void reference_fill(struct reference *reference, VkRect2D rectangle, uint32_t z,
                    struct texel_range range);

/* The first failing comparison of a case also writes actual, expected and difference PNGs. */
bool expect_picture(struct test *t, const struct picture *actual, const struct reference *expected,
                    const char *what, ...) PRINTF_LIKE(4);
