/* Telling the user, safely. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "framework/text.h"

enum exit_code { EXIT_AS_EXPECTED, EXIT_UNEXPECTED, EXIT_NO_RUN };

/* Each writes one message to standard error; `refuse` then exits with EXIT_NO_RUN. */
void warn(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void refuse(const char *format, ...) PRINTF_LIKE(1);

/* Appends valid UTF-8 that is harmless on a terminal and legal in XML. Anything else, bar line
 * feeds and tabs, becomes \xNN. */
void append_printable(struct text *text, const char *bytes, size_t size);

/* A printable copy for the caller to free. A `line` has its line feeds and tabs escaped too. */
char *printable_copy(const char *string);
char *printable_line(const char *string);
json_t *line_to_json(const char *string);

/* The length of the UTF-8 sequence at `bytes`, or 0 if it is malformed. */
size_t utf8_decode(const char *bytes, size_t size, uint32_t *code_point);

/* The longest prefix of at most `limit` bytes that does not end inside a character. */
size_t utf8_prefix(const char *string, size_t limit);

/* Appends a word so that a POSIX shell reads it back unchanged. */
void append_shell_word(struct text *text, const char *word);
