#include "runner/input/patterns.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "runner/os/files.h"

#define MAX_INCLUDE_DEPTH 8
#define MAX_INCLUDED_FILES 256
/* The C library copies a group for each repetition, so nested ones grow without bound. */
#define MAX_REPETITION 256
#define MAX_OPERATORS 64

struct pattern {
    char *origin;
    char *literal; /* in lower case; every match holds it, which spares most calls of regexec */
    regex_t *expression;
};

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), size = strlen(ending);
    return length >= size && !strcasecmp(text + length - size, ending);
}

static bool include_file(struct list_line *line, const char *name, struct patterns *patterns)
{
    if (patterns->depth == MAX_INCLUDE_DEPTH || ++patterns->files_included > MAX_INCLUDED_FILES)
        return list_error(line, "too many includes; does %s include itself?", name);
    char *parent = path_parent(line->path);
    char *path = path_join(*name == '/' ? "" : parent, name);
    patterns->depth++;
    bool good = path_is_regular(path)
                    ? list_file_read(path, patterns_add_line, patterns, line->error)
                    : list_error(line, "cannot include %s: there is no such file", path);
    patterns->depth--;
    free(path);
    free(parent);
    return good;
}

static const char *translate_escape(char letter, bool in_brackets, struct text *posix)
{
    if (letter == 'd' || letter == 'w') {
        text_append(posix, in_brackets ? "%s" : "[%s]", letter == 'd' ? "0-9" : "[:alnum:]_");
        return NULL;
    }
    if (!letter || isalnum((unsigned char)letter))
        return "the only escapes are \\d, \\w and a backslash before punctuation";
    if (in_brackets)
        text_append(posix, "[.%c.]", letter);
    else
        text_append(posix, strchr(".[]{}()*+?^$|\\", letter) ? "\\%c" : "%c", letter);
    return NULL;
}

/* Tracks how far repetitions multiply the expression. */
static const char *check_operator(const char *at, bool after_repetition, size_t *growth)
{
    if (after_repetition)
        return "one repetition follows another";
    if (*at == '{') {
        char *end;
        size_t least = strtoul(at + 1, &end, 10);
        size_t most = *end == ',' ? strtoul(end + 1, NULL, 10) : least;
        if (least > MAX_REPETITION || most > MAX_REPETITION)
            return "it repeats too much";
        *growth *= 1 + (most > least ? most : least);
    } else if (*at == '+' && at[-1] == ')') {
        *growth *= 2;
    }
    return *growth > MAX_REPETITION ? "it repeats too much" : NULL;
}

/* From the common part of Rust's syntax to POSIX. Returns NULL, or what is wrong. */
static const char *translate(const char *source, struct text *posix)
{
    bool in_brackets = false, after_repetition = false;
    size_t growth = 1, operators = 0;
    const char *problem = NULL;
    if (strchr("*+?{", *source))
        return "it starts with a repetition (this is no glob: write .* for *)";
    for (const char *c = source; !problem && *c; c++) {
        bool repeats = !in_brackets && strchr("*+?{", *c);
        if (*c == '\\') {
            problem = translate_escape(*++c, in_brackets, posix);
            after_repetition = false;
            continue;
        }
        if (repeats && *c == '?' && after_repetition)
            continue; /* lazy or greedy, the same names match */
        if (repeats)
            problem = check_operator(c, after_repetition, &growth);
        if ((repeats || *c == '(') && ++operators > MAX_OPERATORS)
            problem = "it is too complex; split it into several lines";
        text_append_bytes(posix, c, 1);
        after_repetition = !in_brackets && strchr("*+?}", *c);
        in_brackets = *c == '[' || (in_brackets && *c != ']');
        if (!in_brackets && !strncmp(c, "(?:", 3))
            c += 2;
    }
    return problem;
}

/* The longest run of plain characters before anything that could make one optional. */
static char *required_literal(const char *source)
{
    size_t best = 0, best_length = 0, end = strchr(source, '|') ? 0 : strcspn(source, "([{");
    for (size_t i = 0; i < end; i++) {
        size_t length = 0;
        while (isalnum((unsigned char)source[i + length]) || source[i + length] == '_')
            length++;
        size_t certain =
            length - (length && source[i + length] && strchr("*?{", source[i + length]));
        if (certain > best_length) {
            best = i;
            best_length = certain;
        }
        i += length + (source[i + length] == '\\');
    }
    char *literal = must_allocate(best_length + 1);
    lower_case(memcpy(literal, source + best, best_length));
    return literal;
}

static bool add_expression(struct list_line *line, const char *source, struct patterns *patterns)
{
    struct text posix = {0}, origin = {0};
    regex_t *expression = must_allocate(sizeof *expression);
    char reason[128];
    const char *problem = translate(source, &posix);
    int code = problem
                   ? 0
                   : regcomp(expression, text_string(&posix), REG_EXTENDED | REG_ICASE | REG_NOSUB);
    text_free(&posix);
    if (code)
        regerror(code, expression, reason, sizeof reason);
    if (code || problem) {
        free(expression);
        return list_error(line, "bad regular expression '%s': %s", source, code ? reason : problem);
    }
    text_append(&origin, "%s:%zu", line->path, line->number);
    patterns->items =
        must_reallocate(patterns->items, (patterns->count + 1) * sizeof *patterns->items);
    patterns->items[patterns->count++] =
        (struct pattern){origin.data, required_literal(source), expression};
    return true;
}

/* A character that no name holds makes a pattern that silently matches nothing. */
static const char *find_stray(const char *source)
{
    bool in_braces = false;
    for (const char *c = source; *c; c++) {
        in_braces = *c == '{' || (in_braces && *c != '}');
        if ((*c & 0x80) || strchr(" \t;\"'", *c) || (*c == ',' && !in_braces))
            return c;
    }
    return NULL;
}

bool patterns_add_line(struct list_line *line, void *context)
{
    struct patterns *patterns = context;
    const char *source = line->text;
    size_t count, length = strlen(source);
    while (length && strchr(",; \t", source[length - 1]))
        line->text[--length] = '\0';
    if (strchr("\"'", *source) && !list_fields(line, &source, 1, &count))
        return false;
    if (ends_with(source, ".txt"))
        return include_file(line, source, patterns);
    if (!*source)
        return true;
    const char *stray = find_stray(source);
    if (stray && *stray == ',')
        return list_error(line, "'%s' looks like a baseline entry; leave out '%s'", source, stray);
    if (stray)
        return list_error(line, "no case name can match '%s', because of '%s'", source, stray);
    if (patterns->count == MAX_PATTERNS)
        return list_error(line, "there are more than the limit of %d expressions", MAX_PATTERNS);
    return add_expression(line, source, patterns);
}

const char *patterns_match(const struct patterns *patterns, const char *name)
{
    char *lower = must_copy_string(name);
    lower_case(lower);
    const char *origin = NULL;
    for (size_t i = 0; i < patterns->count && !origin; i++)
        if (strstr(lower, patterns->items[i].literal) &&
            regexec(patterns->items[i].expression, name, 0, NULL, 0) == 0)
            origin = patterns->items[i].origin;
    free(lower);
    return origin;
}

void patterns_free(struct patterns *patterns)
{
    for (size_t i = 0; i < patterns->count; i++) {
        regfree(patterns->items[i].expression);
        free(patterns->items[i].expression);
        free(patterns->items[i].literal);
        free(patterns->items[i].origin);
    }
    free(patterns->items);
    *patterns = (struct patterns){0};
}
