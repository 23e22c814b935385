#include "framework/expect.h"

#include <inttypes.h>
#include <string.h>

#include "framework/state.h"

static bool count_check(struct test *t, bool holds)
{
    t->state->checks++;
    return holds;
}

static bool miss(struct test *t, struct text *message)
{
    test_record_failure(t, text_string(message));
    text_free(message);
    return false;
}

static void append_value(struct text *message, uint64_t value)
{
    text_append(message, "%" PRIu64, value);
    if (value > 9)
        text_append(message, " (0x%" PRIx64 ")", value);
}

static bool miss_value(struct test *t, struct text *message, uint64_t actual,
                       struct allowed_values allowed)
{
    text_append(message, " is ");
    append_value(message, actual);
    for (size_t i = 0; i < allowed.count; i++) {
        if (i > 0 && allowed.values[i] == allowed.values[i - 1])
            continue;
        text_append(message, i ? " or " : ", expected ");
        append_value(message, allowed.values[i]);
    }
    return miss(t, message);
}

bool expect(struct test *t, bool holds, const char *complaint, ...)
{
    if (count_check(t, holds))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, complaint);
    return miss(t, &message);
}

bool expect_equal(struct test *t, uint64_t actual, uint64_t expected, const char *what, ...)
{
    if (count_check(t, actual == expected))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, what);
    return miss_value(t, &message, actual, ONE_OF(expected));
}

bool expect_one_of(struct test *t, uint64_t actual, struct allowed_values allowed, const char *what,
                   ...)
{
    bool found = false;
    for (size_t i = 0; i < allowed.count; i++)
        found |= allowed.values[i] == actual;
    if (count_check(t, found))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, what);
    return miss_value(t, &message, actual, allowed);
}

bool expect_between(struct test *t, double actual, double low, double high, const char *what, ...)
{
    if (count_check(t, actual >= low && actual <= high))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, what);
    text_append(&message, " is %.12g, expected %.12g to %.12g", actual, low, high);
    return miss(t, &message);
}

static uint32_t element(const void *array, size_t index, size_t size)
{
    return size == 1 ? ((const uint8_t *)array)[index] : ((const uint32_t *)array)[index];
}

static bool miss_elements(struct test *t, struct text *message, const void *actual,
                          const void *expected, size_t count, size_t size)
{
    size_t first = 0, wrong = 0;
    for (size_t i = count; i-- > 0;) {
        if (element(actual, i, size) != element(expected, i, size)) {
            first = i;
            wrong++;
        }
    }
    const char *unit = size == 1 ? "byte" : "word";
    text_append(message, ": %zu of %zu %ss differ; %s %zu", wrong, count, unit, unit, first);
    return miss_value(t, message, element(actual, first, size),
                      ONE_OF(element(expected, first, size)));
}

bool expect_bytes(struct test *t, const void *actual, const void *expected, size_t size,
                  const char *what, ...)
{
    if (count_check(t, memcmp(actual, expected, size) == 0))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, what);
    return miss_elements(t, &message, actual, expected, size, 1);
}

bool expect_words(struct test *t, const uint32_t *actual, const uint32_t *expected, size_t count,
                  const char *what, ...)
{
    if (count_check(t, memcmp(actual, expected, count * sizeof *actual) == 0))
        return true;
    struct text message = {0};
    FORMAT_INTO(&message, what);
    return miss_elements(t, &message, actual, expected, count, sizeof *actual);
}
