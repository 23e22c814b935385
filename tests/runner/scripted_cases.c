/* A small suite with known outcomes. The runner is linked with it in place of the real cases, so
 * that its tests stay the same while the real suite grows. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "framework/vkfeat.h"

#define NUMBERED_CASES 200
#define PICTURE_SIZE 16

static const struct variant *numbers(void)
{
    static char names[NUMBERED_CASES][4];
    static struct variant variants[NUMBERED_CASES + 1];
    for (int i = 0; i < NUMBERED_CASES; i++) {
        snprintf(names[i], sizeof names[i], "%03d", i);
        variants[i] = (struct variant){names[i], i};
    }
    return variants;
}

static bool first_four(const struct test_case *test_case)
{
    return case_variant(test_case, "n")->value < 4;
}

static bool first_sixteen(const struct test_case *test_case)
{
    return case_variant(test_case, "n")->value < 16;
}

#define RULE .rule = "features"
#define NUMBERED RULE, .axes = {{"n", .generate = numbers}}

/* The hostile faults aim at a case by the size of its buffer: 1000 + 4 n bytes. */
static void reads_back_a_buffer(struct test *t)
{
    struct buffer *buffer = buffer_create(t, .size = 1000 + 4 * param(t, "n"));
    expect_equal(t, *(uint32_t *)buffer_read(t, buffer), POISON, "the first word");
}

static void reads_back_unharmed(struct test *t)
{
    expect_equal(t, *(uint32_t *)buffer_read(t, buffer_create(t, .size = 4)), POISON, "the word");
}

static void passes(struct test *t)
{
    expect(t, t->limits->maxImageDimension2D > 0, "no image fits");
}

static void passes_slowly(struct test *t)
{
    nanosleep(&(struct timespec){.tv_nsec = 40000000}, NULL);
    passes(t);
}

static void fails(struct test *t)
{
    expect_equal(t, 41, 42, "the answer");
}

static void warns(struct test *t)
{
    passes(t);
    test_warn(t, "this looks odd");
}

static void skips(struct test *t)
{
    test_skip(t, "nothing to try here");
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

CASE("multiDrawIndirect.buffer.{n}", reads_back_a_buffer, NUMBERED, .where = first_four);
CASE("robustBufferAccess.buffer.{n}", reads_back_unharmed, NUMBERED, .where = first_sixteen);
CASE("robustBufferAccess.query", passes, RULE, .no_device = true);
CASE("robustImageAccess.buffer.{n}", reads_back_unharmed, NUMBERED, .where = first_four);
CASE("depthBiasClamp.query", passes, RULE, .no_device = true);
CASE("textureCompressionETC2.unsupported", reads_back_unharmed, RULE);
CASE("shadingRateImage.untried", reads_back_unharmed, RULE, .never_run = true);
CASE("limits.quick.{n}", passes, NUMBERED, .no_device = true);
CASE("limits.slow.{n}", passes_slowly, NUMBERED, .where = first_sixteen, .no_device = true);
CASE("profiles.met.all", passes, RULE, .no_device = true);
CASE("profiles.unmet.all", skips, RULE, .no_device = true);
CASE("logicOp.pass", reads_back_unharmed, RULE);
CASE("logicOp.fail", fails, RULE);
CASE("logicOp.warn", warns, RULE);
CASE("logicOp.skip", skips, RULE);
CASE("logicOp.crash", crashes, RULE);
CASE("logicOp.picture", draws_wrongly, RULE);
CASE("features.error", errs, RULE, .no_device = true);
CASE("features.flake", fails_once, RULE, .no_device = true);
CASE("features.third_use", fails_on_third_use, RULE, .no_device = true);
