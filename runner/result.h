/* The result of one case, and whether it was expected. */
#pragma once

#include <jansson.h>

#include "framework/session.h"

#define STATUS_COUNT (STATUS_ERROR + 1)

/* Owns its strings, which are printable and never NULL. */
struct result {
    char *name, *message, *rule;
    char *images[MAX_OUTCOME_IMAGES]; /* file names inside the run's images folder */
    uint32_t image_count;
    enum status status;
    enum status baseline; /* STATUS_PASS unless the baseline lists a failure */
    double seconds;
    uint32_t submissions, pipelines, devices;
    bool query_only; /* says what the device reports, not how it behaves */
};

const char *status_name(enum status status);
bool status_is_bad(enum status status);

bool result_is_expected(const struct result *result);
bool result_is_known_failure(const struct result *result);

/* The length of the name's first part. */
size_t root_length(const char *name);

/* A result without rule, images or time. */
struct result result_make(const struct test_case *test_case, enum status status,
                          const char *message);

/* Puts a line before the message. */
void result_prefix(struct result *result, const char *format, ...) PRINTF_LIKE(2);

struct result result_copy(const struct result *result);
void result_free(struct result *result);

json_t *result_to_json(const struct result *result);

/* Returns NULL, or what is wrong with the object. */
const char *result_from_json(struct result *result, json_t *object);
