/* Checks. A miss fails the case but lets it go on; a case that checks nothing is an error.
 * Each returns whether it held. `what` names the value and where it came from. */
#pragma once

#include "framework/test.h"

bool expect(struct test *t, bool holds, const char *complaint, ...) PRINTF_LIKE(3);

bool expect_equal(struct test *t, uint64_t actual, uint64_t expected, const char *what, ...)
    PRINTF_LIKE(4);

struct allowed_values {
    const uint64_t *values;
    size_t count;
};
#define ONE_OF(...)                                                                                \
    ((struct allowed_values){(const uint64_t[]){__VA_ARGS__},                                      \
                             LENGTH(((const uint64_t[]){__VA_ARGS__}))})

bool expect_one_of(struct test *t, uint64_t actual, struct allowed_values allowed, const char *what,
                   ...) PRINTF_LIKE(4);

/* Both ends are allowed; NaN is not. */
bool expect_between(struct test *t, double actual, double low, double high, const char *what, ...)
    PRINTF_LIKE(5);

/* These two report the first difference and how many there are. */
bool expect_bytes(struct test *t, const void *actual, const void *expected, size_t size,
                  const char *what, ...) PRINTF_LIKE(5);
bool expect_words(struct test *t, const uint32_t *actual, const uint32_t *expected, size_t count,
                  const char *what, ...) PRINTF_LIKE(5);
