#include "framework/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *require_memory(void *memory, size_t size)
{
    if (!memory) {
        fprintf(stderr, "vkfeat: out of host memory while allocating %zu bytes\n", size);
        abort();
    }
    return memory;
}

void *must_allocate(size_t size)
{
    return require_memory(calloc(1, size ? size : 1), size);
}

void *must_reallocate(void *memory, size_t size)
{
    return require_memory(realloc(memory, size ? size : 1), size);
}

char *must_copy_string(const char *string)
{
    size_t size = strlen(string) + 1;
    return memcpy(must_allocate(size), string, size);
}

static void reserve(struct text *text, size_t extra)
{
    if (text->data && text->length + extra < text->capacity)
        return;
    text->capacity = 2 * (text->length + extra) + 1;
    text->data = must_reallocate(text->data, text->capacity);
}

void text_append_bytes(struct text *text, const void *bytes, size_t size)
{
    reserve(text, size);
    memcpy(text->data + text->length, bytes, size);
    text->length += size;
    text->data[text->length] = '\0';
}

void text_append_list(struct text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (size < 0)
        return;
    reserve(text, (size_t)size);
    text->length +=
        (size_t)vsnprintf(text->data + text->length, (size_t)size + 1, format, arguments);
}

void text_append(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const struct text *text)
{
    return text->data ? text->data : "";
}

void text_free(struct text *text)
{
    free(text->data);
    *text = (struct text){0};
}
