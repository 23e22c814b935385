#include "framework/evidence.h"

#include <math.h>
#include <stdio.h>

#include "framework/state.h"

#include <stb_image_write.h>

enum kind { ACTUAL, EXPECTED, DIFFERENCE };

/* Integer pictures are scaled by their largest expected value, so that they are not all white. */
static double brightest(const struct picture *actual, const struct reference *expected)
{
    double largest = 1;
    for (size_t i = 0; i < actual->count; i++)
        for (int channel = 0; channel < 3; channel++)
            if (isfinite(expected->ranges[i].high.v[channel]))
                largest = fmax(largest, expected->ranges[i].high.v[channel]);
    return largest;
}

static double shade(enum kind kind, struct texel value, struct texel_range range, int channel,
                    double scale)
{
    double middle = (range.low.v[channel] + range.high.v[channel]) / 2;
    if (kind == ACTUAL)
        return value.v[channel] / scale;
    if (kind == EXPECTED)
        return isnan(middle) ? 0.5 : middle / scale;
    return texel_in_range(value, range) ? 0.1 : channel == 0;
}

void write_evidence(struct test *t, const struct picture *actual, const struct reference *expected)
{
    static const char *const names[] = {"actual", "expected", "difference"};
    const char *directory = t->state->session->options.image_directory;
    struct outcome *outcome = t->state->outcome;
    if (!directory || outcome->image_count)
        return;

    const double scale = brightest(actual, expected);
    uint8_t *pixels = NEW(t, uint8_t, 3 * actual->count);
    for (enum kind kind = ACTUAL; kind <= DIFFERENCE; kind++) {
        for (size_t i = 0; i < 3 * actual->count; i++) {
            double value =
                shade(kind, actual->texels[i / 3], expected->ranges[i / 3], (int)(i % 3), scale);
            pixels[i] = (uint8_t)lround(255 * fmin(fmax(value, 0), 1));
        }
        char *name = outcome->images[outcome->image_count];
        snprintf(name, sizeof outcome->images[0], "%s.%s.png", t->test_case->name, names[kind]);
        const char *path = test_format(t, "%s/%s", directory, name);
        if (stbi_write_png(path, (int)actual->width, (int)(actual->height * actual->depth), 3,
                           pixels, 0))
            outcome->image_count++;
        else
            test_note(t, "could not write %s", path);
    }
}
