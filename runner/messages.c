#include "runner/messages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void say(const char *label, const char *format, va_list arguments)
{
    struct text message = {0};
    text_append_list(&message, format, arguments);
    char *printable = printable_copy(text_string(&message));
    fflush(stdout);
    fprintf(stderr, "vkfeat: %s%s\n", label, printable);
    free(printable);
    text_free(&message);
}

void warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("warning: ", format, arguments);
    va_end(arguments);
}

void refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    _Exit(EXIT_NO_RUN);
}

size_t utf8_decode(const char *bytes, size_t size, uint32_t *code_point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = (uint8_t)bytes[0];
    size_t length = lead < 0x80 ? 1 : lead < 0xc0 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length == 0 || length > size || lead > 0xf4)
        return 0;
    uint32_t value = length == 1 ? lead : lead & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3f);
    }
    if (value < smallest[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
        return 0;
    *code_point = value;
    return length;
}

size_t utf8_prefix(const char *string, size_t limit)
{
    size_t length = strnlen(string, limit);
    while (length > 0 && (string[length] & 0xc0) == 0x80)
        length--;
    return length;
}

static bool is_printable(uint32_t c, bool multiline)
{
    bool control = c < 0x20 || (c >= 0x7f && c < 0xa0);
    bool reorders_text = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    if (c == '\n' || c == '\t')
        return multiline;
    return !control && !reorders_text && c != 0xfffe && c != 0xffff;
}

static void append_escaped(struct text *text, const char *bytes, size_t size, bool multiline)
{
    size_t clean_from = 0;
    for (size_t i = 0; i < size;) {
        uint32_t code_point = 0;
        size_t length = utf8_decode(bytes + i, size - i, &code_point);
        if (length && is_printable(code_point, multiline)) {
            i += length;
            continue;
        }
        text_append_bytes(text, bytes + clean_from, i - clean_from);
        text_append(text, "\\x%02x", (uint8_t)bytes[i]);
        clean_from = ++i;
    }
    text_append_bytes(text, bytes + clean_from, size - clean_from);
}

void append_printable(struct text *text, const char *bytes, size_t size)
{
    append_escaped(text, bytes, size, true);
}

static char *escaped_copy(const char *string, bool multiline)
{
    struct text text = {0};
    append_escaped(&text, string, strlen(string), multiline);
    return must_reallocate(text.data, text.length + 1);
}

char *printable_copy(const char *string)
{
    return escaped_copy(string, true);
}

char *printable_line(const char *string)
{
    return escaped_copy(string, false);
}

json_t *line_to_json(const char *string)
{
    char *line = printable_line(string);
    json_t *value = json_string(line);
    free(line);
    return value;
}

void append_shell_word(struct text *text, const char *word)
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-/=:+,@";
    if (*word && !word[strspn(word, plain)]) {
        text_append(text, "%s", word);
        return;
    }
    text_append(text, "'");
    for (; *word; word++)
        text_append(text, *word == '\'' ? "'\\'%c" : "%c", *word);
    text_append(text, "'");
}
