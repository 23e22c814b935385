/* Cases that pass or skip. */
#include <stdio.h>
#include <time.h>

#include "tests/runner/cases/scripted.h"

#define NUMBERED_CASES 200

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

#define NUMBERED RULE, .axes = {{"n", .generate = numbers}}

/* The hostile faults aim at a case by the size of its buffer: 1000 + 4 n bytes. */
static void reads_back_a_buffer(struct test *t)
{
    struct buffer *buffer = buffer_create(t, .size = 1000 + 4 * param(t, "n"));
    expect_equal(t, *(uint32_t *)buffer_read(t, buffer), POISON, "the first word");
}

void reads_back_unharmed(struct test *t)
{
    expect_equal(t, *(uint32_t *)buffer_read(t, buffer_create(t, .size = 4)), POISON, "the word");
}

void passes(struct test *t)
{
    expect(t, t->limits->maxImageDimension2D > 0, "no image fits");
}

static void passes_slowly(struct test *t)
{
    nanosleep(&(struct timespec){.tv_nsec = 40000000}, NULL);
    passes(t);
}

void skips(struct test *t)
{
    test_skip(t, "nothing to try here");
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
CASE("features.wideLines.reported", passes, RULE, .no_device = true);
