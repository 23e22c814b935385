/* One case for each way of going wrong. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/runner/cases/scripted.h"

#define PICTURE_SIZE 16

static void fails(struct test *t)
{
    expect_equal(t, 41, 42, "the answer");
}

static void warns(struct test *t)
{
    passes(t);
    test_warn(t, "this looks odd");
}

static void errs(struct test *t)
{
    test_error(t, "a mistake of the case");
}

static void crashes(struct test *t)
{
    (void)t;
    abort();
}

static void draws_wrongly(struct test *t)
{
    struct picture *picture = picture_create(t, PICTURE_SIZE, PICTURE_SIZE, 1);
    struct reference *reference = reference_create(t, picture, (struct texel_range){0});
    for (uint32_t y = 0; y < PICTURE_SIZE; y++)
        for (uint32_t x = 0; x < PICTURE_SIZE; x++) {
            struct texel shade = {{x / 15.0, y / 15.0, 0.5, 1}};
            *reference_at(reference, x, y, 0) = (struct texel_range){shade, shade};
            if (x < 9 || y < 9)
                *picture_at(picture, x, y, 0) = shade;
        }
    expect_picture(t, picture, reference, "the gradient");
}

/* Every process but the first that runs it sees another result. */
static void fails_once(struct test *t)
{
    const char *marker = getenv("SCRIPTED_MARKER");
    FILE *created = marker ? fopen(marker, "wx") : NULL;
    if (created)
        fclose(created);
    expect(t, !created, "the first try failed");
}

static void fails_on_third_use(struct test *t)
{
    static int uses;
    expect(t, ++uses != 3, "the third use in one process failed");
}

CASE("logicOp.pass", reads_back_unharmed, RULE);
CASE("logicOp.fail", fails, RULE);
CASE("logicOp.warn", warns, RULE);
CASE("logicOp.skip", skips, RULE);
CASE("logicOp.crash", crashes, RULE);
CASE("logicOp.picture", draws_wrongly, RULE);
CASE("features.error", errs, RULE, .no_device = true);
CASE("features.flake", fails_once, RULE, .no_device = true);
CASE("features.third_use", fails_on_third_use, RULE, .no_device = true);
CASE("features.depthClamp.misreported", fails, RULE, .no_device = true);
