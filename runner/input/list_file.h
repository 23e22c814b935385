/* The one reader of case lists, baselines, skips and flakes, however an editor saved them. */
#pragma once

#include <stdbool.h>

#include "framework/text.h"

#define MAX_LIST_FILE_MIB 64
#define MAX_LIST_LINE 4096

struct list_line {
    const char *path;
    size_t number;
    char *text; /* trimmed, without its comment, never empty; the callback may change it */
    struct text *error;
};

typedef bool list_callback(struct list_line *line, void *context);

/* Both stop at the first error and return false; `error` then names the file and line. */
bool list_file_read(const char *path, list_callback *callback, void *context, struct text *error);
bool list_file_parse(const char *path, const char *bytes, size_t size, list_callback *callback,
                     void *context, struct text *error);

/* Records an error at this line and returns false. */
bool list_error(const struct list_line *line, const char *format, ...) PRINTF_LIKE(2);

/* Splits the line in place at commas, semicolons and tabs, and removes quotes. Empty fields at
 * the end are dropped, and entries past *count are "". More than `limit` fields are an error. */
bool list_fields(struct list_line *line, const char **fields, size_t limit, size_t *count);

/* Converts UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, to UTF-8 without one.
 * Other 8-bit text passes unchanged. False if the last character is cut short. */
bool decode_text(const char *bytes, size_t size, struct text *utf8);

bool is_case_name(const char *text, bool allow_glob);
void lower_case(char *text);
