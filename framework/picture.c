#include "framework/picture.h"

#include <math.h>

#include "framework/evidence.h"
#include "framework/expect.h"

struct picture *picture_create(struct test *t, uint32_t width, uint32_t height, uint32_t depth)
{
    struct picture *picture = NEW(t, struct picture, 1);
    size_t count = (size_t)width * height * depth;
    *picture = (struct picture){width, height, depth, count, NEW(t, struct texel, count)};
    return picture;
}

struct texel *picture_at(const struct picture *picture, uint32_t x, uint32_t y, uint32_t z)
{
    return &picture->texels[((size_t)z * picture->height + y) * picture->width + x];
}

struct reference *reference_create(struct test *t, const struct picture *picture,
                                   struct texel_range background)
{
    struct reference *reference = NEW(t, struct reference, 1);
    *reference = (struct reference){picture->width, picture->height, picture->depth,
                                    NEW(t, struct texel_range, picture->count)};
    for (size_t i = 0; i < picture->count; i++)
        reference->ranges[i] = background;
    return reference;
}

struct texel_range *reference_at(const struct reference *reference, uint32_t x, uint32_t y,
                                 uint32_t z)
{
    return &reference->ranges[((size_t)z * reference->height + y) * reference->width + x];
}

void reference_fill(struct reference *reference, VkRect2D rectangle, uint32_t z,
                    struct texel_range range)
{
    const int64_t left = rectangle.offset.x, top = rectangle.offset.y;
    const int64_t right = left + rectangle.extent.width, bottom = top + rectangle.extent.height;
    for (int64_t y = top < 0 ? 0 : top; y < bottom && y < reference->height; y++)
        for (int64_t x = left < 0 ? 0 : left; x < right && x < reference->width; x++)
            *reference_at(reference, (uint32_t)x, (uint32_t)y, z) = range;
}

static void append_range(struct text *text, struct texel_range range)
{
    for (int i = 0; i < 4; i++) {
        double low = range.low.v[i], high = range.high.v[i];
        text_append(text, i ? ", " : "(");
        if (low == -INFINITY && high == INFINITY)
            text_append(text, "any");
        else if (low < high)
            text_append(text, "%.10g..%.10g", low, high);
        else
            text_append(text, "%.10g", low);
    }
    text_append(text, ")");
}

bool expect_picture(struct test *t, const struct picture *actual, const struct reference *expected,
                    const char *what, ...)
{
    if (actual->width != expected->width || actual->height != expected->height ||
        actual->depth != expected->depth)
        test_error(t, "the picture and its reference differ in size");
    size_t first = 0, wrong = 0;
    for (size_t i = actual->count; i-- > 0;) {
        if (!texel_in_range(actual->texels[i], expected->ranges[i])) {
            first = i;
            wrong++;
        }
    }

    struct text message = {0};
    if (wrong) {
        FORMAT_INTO(&message, what);
        text_append(&message, ": %zu of %zu pixels are wrong; pixel (%zu, %zu, %zu) is ", wrong,
                    actual->count, first % actual->width, first / actual->width % actual->height,
                    first / actual->width / actual->height);
        append_range(&message, texel_exactly(actual->texels[first]));
        text_append(&message, ", expected ");
        append_range(&message, expected->ranges[first]);
        write_evidence(t, actual, expected);
    }
    expect(t, wrong == 0, "%s", text_string(&message));
    text_free(&message);
    return wrong == 0;
}
