#include "expected/reporting/formula.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expected/reporting/property.h"

struct parser {
    const struct snapshot *snapshot;
    const char *next;
};

static const char *const operator_levels[] = {">", "|&", "+-", "*/", "^"};

static long double parse_level(struct parser *parser, size_t level);

/* Consumes and returns the next character if it is one of `choices`; returns 0 otherwise. */
static char accept(struct parser *parser, const char *choices)
{
    parser->next += strspn(parser->next, " ");
    return *parser->next && strchr(choices, *parser->next) ? *parser->next++ : '\0';
}

static long double enum_value(const char *name)
{
    for (uint32_t i = 0; i < api_enum_count; i++)
        for (uint32_t j = 0; j < api_enums[i].value_count; j++)
            if (strcmp(api_enums[i].values[j].name, name) == 0)
                return api_enums[i].values[j].value;
    return NAN;
}

static long double name_value(const struct snapshot *snapshot, const char *name, size_t element)
{
    const struct api_extension *extension = extension_find(name);
    if (extension)
        return snapshot->extension_revisions[extension - api_extensions];
    if (version_of_term(name) || feature_find(name))
        return snapshot_has(snapshot, name);
    if (strncmp(name, "VK_", 3) == 0)
        return enum_value(name);
    for (struct property property = {0}; property_next(name, &property);) {
        const void *address = property_address(snapshot, property);
        if (address && element < property.member->element_count)
            return member_number(property.member, address, element);
    }
    return NAN;
}

/* The rest of a bracket, after it was opened. */
static long double parse_enclosed(struct parser *parser, const char *closing)
{
    long double value = parse_level(parser, 0);
    return accept(parser, closing) ? value : NAN;
}

static long double parse_extreme(struct parser *parser, bool largest)
{
    long double extreme = parse_level(parser, 0);
    while (accept(parser, ",")) {
        long double value = parse_level(parser, 0);
        if (isnan(value) || (largest ? value > extreme : value < extreme))
            extreme = value;
    }
    return accept(parser, ")") ? extreme : NAN;
}

static long double parse_operand(struct parser *parser)
{
    if (accept(parser, "-"))
        return -parse_operand(parser);
    if (accept(parser, "!"))
        return !(parse_operand(parser) > 0);
    if (accept(parser, "("))
        return parse_enclosed(parser, ")");
    if (isdigit((unsigned char)*parser->next)) {
        char *end;
        long double number = strtold(parser->next, &end);
        parser->next = end;
        return number;
    }

    char name[VK_MAX_EXTENSION_NAME_SIZE];
    size_t length = strcspn(parser->next, " >|&+-*/^!()[],");
    snprintf(name, sizeof name, "%.*s", (int)length, parser->next);
    parser->next += length;
    if ((!strcmp(name, "min") || !strcmp(name, "max")) && accept(parser, "("))
        return parse_extreme(parser, !strcmp(name, "max"));
    long double element = accept(parser, "[") ? parse_enclosed(parser, "]") : 0;
    return element >= 0 ? name_value(parser->snapshot, name, (size_t)element) : NAN;
}

static long double apply(char symbol, long double left, long double right)
{
    if (isnan(left) || isnan(right))
        return NAN;
    switch (symbol) {
    case '>':
        return left > right;
    case '|':
        return (uint64_t)left | (uint64_t)right;
    case '&':
        return (uint64_t)left & (uint64_t)right;
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return left * right;
    case '/':
        return left / right;
    default:
        return powl(left, right);
    }
}

static long double parse_level(struct parser *parser, size_t level)
{
    if (level == LENGTH(operator_levels))
        return parse_operand(parser);
    long double value = parse_level(parser, level + 1);
    for (char symbol; (symbol = accept(parser, operator_levels[level]));)
        value = apply(symbol, value, parse_level(parser, level + 1));
    return value;
}

long double formula_value(const struct snapshot *snapshot, const char *formula)
{
    struct parser parser = {snapshot, formula};
    long double value = parse_level(&parser, 0);
    return *parser.next ? NAN : value;
}

static bool is_positive(const void *snapshot, const char *term)
{
    return formula_value(snapshot, term) > 0;
}

bool formula_holds(const struct snapshot *snapshot, const char *condition)
{
    return !condition || condition_holds(condition, is_positive, snapshot);
}
