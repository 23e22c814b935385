#include "runner/input/list_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <string.h>

#include "runner/messages.h"
#include "runner/os/files.h"

static void append_utf8(struct text *text, uint32_t c)
{
    static const uint8_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
    uint8_t bytes[4];
    for (size_t i = length - 1; i > 0; i--, c >>= 6)
        bytes[i] = 0x80 | (c & 0x3f);
    bytes[0] = (uint8_t)(leads[length] | c);
    text_append_bytes(text, bytes, length);
}

static uint32_t read_unit(const char *bytes, size_t width, bool big_endian)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | (uint8_t)bytes[big_endian ? i : width - 1 - i];
    return unit;
}

static bool decode_wide(const char *bytes, size_t size, size_t width, bool big_endian,
                        struct text *utf8)
{
    for (size_t i = 0; i + width <= size; i += width) {
        uint32_t c = read_unit(bytes + i, width, big_endian);
        uint32_t next = i + 2 * width <= size ? read_unit(bytes + i + width, width, big_endian) : 0;
        if (c >> 10 == 0x36 && next >> 10 == 0x37) { /* a surrogate pair */
            c = 0x10000 + ((c & 0x3ff) << 10) + (next & 0x3ff);
            i += width;
        }
        if (i > 0 || c != 0xfeff)
            append_utf8(utf8, c > 0x10ffff ? 0xfffd : c);
    }
    return size % width == 0;
}

bool decode_text(const char *bytes, size_t size, struct text *utf8)
{
    /* Every file that we read starts with a byte-order mark or an ASCII character. */
    for (size_t width = 4; width >= 2; width /= 2)
        for (int big_endian = 0; big_endian < 2 && size >= width; big_endian++) {
            uint32_t first = read_unit(bytes, width, big_endian);
            if (first == 0xfeff || (first > 0 && first < 0x80))
                return decode_wide(bytes, size, width, big_endian, utf8);
        }
    size_t mark = size >= 3 && !memcmp(bytes, "\xef\xbb\xbf", 3) ? 3 : 0;
    text_append_bytes(utf8, bytes + mark, size - mark);
    return true;
}

bool list_error(const struct list_line *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append(line->error, "%s:%zu: ", line->path, line->number);
    text_append_list(line->error, format, arguments);
    va_end(arguments);
    return false;
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    text[length] = '\0';
    return text;
}

/* No-break and zero-width spaces, the marks of joined files and the end mark of DOS. */
static bool is_invisible(uint32_t c)
{
    return c == 0xa0 || c == 0x200b || c == 0x202f || c == 0x3000 || c == 0xfeff || c == 0x1a;
}

/* A comment may be in any encoding, so it is cut off before the rest is checked. */
static bool clean_line(struct list_line *line, size_t size)
{
    char *start = line->text;
    bool blank_so_far = true;
    size_t i = 0;
    for (size_t length; i < size; i += length) {
        uint32_t c = 0;
        length = utf8_decode(start + i, size - i, &c);
        if (c == '#' && (blank_so_far || start[i - 1] == ' ' || start[i - 1] == '\t'))
            break;
        if (is_invisible(c))
            memset(start + i, ' ', length);
        else if (!length || (c < ' ' && c != '\t'))
            return list_error(line, "byte 0x%02x is not text; save the file as UTF-8 or UTF-16",
                              (uint8_t)start[i]);
        blank_so_far &= strchr(" \t\"", start[i]) != NULL;
    }
    if (i > MAX_LIST_LINE)
        return list_error(line, "the line is longer than the limit of %d bytes", MAX_LIST_LINE);
    start[i] = '\0';
    line->text = trim(start);
    /* Spreadsheets save an empty row as its separators, and may put a comment in quotes. */
    if (!line->text[strspn(line->text, " \t,;\"")])
        *line->text = '\0';
    return true;
}

bool list_file_parse(const char *path, const char *bytes, size_t size, list_callback *callback,
                     void *context, struct text *error)
{
    struct text content = {0};
    struct list_line line = {.path = path, .error = error};
    bool whole = decode_text(bytes, size, &content), good = true;
    for (size_t start = 0, end; good && start < content.length; start = end + 1) {
        for (end = start; end < content.length; end++)
            if (content.data[end] == '\n' || content.data[end] == '\r')
                break;
        size_t length = end - start;
        end += content.data[end] == '\r' && content.data[end + 1] == '\n';
        line.number++;
        line.text = content.data + start;
        good = clean_line(&line, length) && (!*line.text || callback(&line, context));
    }
    text_free(&content);
    if (good && !whole) {
        line.number += line.number == 0;
        return list_error(&line, "the file ends in the middle of a UTF-16 or UTF-32 character");
    }
    return good;
}

bool list_file_read(const char *path, list_callback *callback, void *context, struct text *error)
{
    struct text bytes = {0};
    bool good = file_read(path, (size_t)MAX_LIST_FILE_MIB << 20, &bytes);
    if (good)
        good = list_file_parse(path, text_string(&bytes), bytes.length, callback, context, error);
    else if (errno == EFBIG)
        text_append(error, "%s is larger than the limit of %d MiB", path, MAX_LIST_FILE_MIB);
    else
        text_append(error, "cannot read %s: %s", path, strerror(errno));
    text_free(&bytes);
    return good;
}

bool list_fields(struct list_line *line, const char **fields, size_t limit, size_t *count)
{
    for (size_t i = 0; i < limit; i++)
        fields[i] = "";
    *count = 0;
    char *cursor = line->text;
    for (size_t index = 0; *cursor; index++) {
        char *field = cursor + strspn(cursor, " \t"), *end;
        if (*field == '"' || *field == '\'') {
            end = strchr(field + 1, *field);
            if (!end)
                return list_error(line, "a quote is not closed");
            field++;
            cursor = end + 1 + strspn(end + 1, " ");
            if (*cursor && !strchr(",;\t", *cursor))
                return list_error(line, "text follows a closing quote: %s", cursor);
        } else {
            cursor = end = field + strcspn(field, ",;\t");
        }
        cursor += strspn(cursor, " \t");
        cursor += *cursor == ',' || *cursor == ';';
        *end = '\0';
        field = trim(field);
        if (!*field)
            continue;
        if (index >= limit)
            return list_error(line, "'%s' is one field too many", field);
        fields[index] = field;
        *count = index + 1;
    }
    return true;
}

bool is_case_name(const char *text, bool allow_glob)
{
    for (const char *c = text; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr(allow_glob ? "_.-*?" : "_.-", *c))
            return false;
    return *text != '\0';
}

void lower_case(char *text)
{
    for (; *text; text++)
        *text = (char)tolower((unsigned char)*text);
}
