/* Growing strings, and allocation that cannot fail. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Starts as {0}. */
struct text {
    char *data;
    size_t length, capacity;
};

void text_append(struct text *text, const char *format, ...) PRINTF_LIKE(2);
void text_append_list(struct text *text, const char *format, va_list arguments);
void text_append_bytes(struct text *text, const void *bytes, size_t size);
const char *text_string(const struct text *text); /* never NULL */
void text_free(struct text *text);

/* In a variadic function whose last named parameter is `format`: appends its arguments. */
#define FORMAT_INTO(text, format)                                                                  \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        text_append_list(text, format, arguments);                                                 \
        va_end(arguments);                                                                         \
    } while (0)

/* These abort with a message when the host is out of memory. */
void *must_allocate(size_t size) __attribute__((returns_nonnull)); /* zeroed */
void *must_reallocate(void *memory, size_t size) __attribute__((returns_nonnull));
char *must_copy_string(const char *string) __attribute__((returns_nonnull));
