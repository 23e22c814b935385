#include "expected/registry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The sorted tables all start with their name. */
static int compare_with_name(const void *name, const void *row)
{
    return strcmp(name, *(const char *const *)row);
}

const struct api_feature *feature_find(const char *name)
{
    return bsearch(name, api_features, api_feature_count, sizeof *api_features, compare_with_name);
}

const struct api_extension *extension_find(const char *name)
{
    return bsearch(name, api_extensions, api_extension_count, sizeof *api_extensions,
                   compare_with_name);
}

const struct api_format *format_find(VkFormat format)
{
    for (uint32_t i = 0; i < api_format_count; i++)
        if (api_formats[i].format == format)
            return &api_formats[i];
    return NULL;
}

uint32_t version_of_term(const char *term)
{
    static const char prefix[] = "VK_VERSION_1_";
    if (strncmp(term, prefix, strlen(prefix)) != 0)
        return 0;
    return VK_MAKE_API_VERSION(0, 1, strtoul(term + strlen(prefix), NULL, 10), 0);
}

const char *enum_name(const char *type_name, int64_t value)
{
    const struct api_enum *type =
        bsearch(type_name, api_enums, api_enum_count, sizeof *api_enums, compare_with_name);
    for (uint32_t i = 0; type && i < type->value_count; i++)
        if (type->values[i].value == value)
            return type->values[i].name;
    return "unknown";
}

bool next_token(const char **cursor, const char *separators, char *token, size_t token_size)
{
    if (!*cursor)
        return false;
    *cursor += strspn(*cursor, separators);
    size_t length = strcspn(*cursor, separators);
    snprintf(token, token_size, "%.*s", (int)length, *cursor);
    *cursor += length;
    return length > 0;
}

bool condition_holds(const char *condition, bool (*term_holds)(const void *, const char *),
                     const void *context)
{
    char alternative[1024], term[VK_MAX_EXTENSION_NAME_SIZE];
    if (!*condition)
        return true;
    while (next_token(&condition, ",", alternative, sizeof alternative)) {
        const char *terms = alternative;
        bool holds = true;
        while (holds && next_token(&terms, "+", term, sizeof term))
            holds = term_holds(context, term);
        if (holds)
            return true;
    }
    return false;
}
