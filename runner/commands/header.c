#include "runner/commands/header.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "runner/input/suggest.h"
#include "runner/messages.h"
#include "runner/os/process.h"

static json_t *find_term(const char *typed)
{
    struct suggestions suggestions = {.typed = typed};
    for (uint32_t i = 0; i < api_feature_count + api_extension_count; i++) {
        const char *name = i < api_feature_count ? api_features[i].name
                                                 : api_extensions[i - api_feature_count].name;
        if (!strcasecmp(name, typed))
            return json_string(name);
        suggestions_offer(&suggestions, name, strlen(name));
    }
    for (uint32_t minor = 0; minor <= VK_API_VERSION_MINOR(VK_HEADER_VERSION_COMPLETE); minor++) {
        char version[32];
        snprintf(version, sizeof version, "VK_VERSION_1_%u", minor);
        if (!strcasecmp(version, typed))
            return json_string(version);
    }
    refuse("--require: '%s' is no Vulkan feature, extension or version%s", typed,
           suggestions_sentence(&suggestions));
}

json_t *required_terms(const struct options *options)
{
    json_t *terms = json_array();
    for (size_t i = 0; i < options->required.count; i++)
        json_array_append_new(terms, find_term(options->required.items[i]));
    return terms;
}

static json_t *strings_to_json(const struct strings *strings)
{
    json_t *array = json_array();
    for (size_t i = 0; i < strings->count; i++)
        json_array_append_new(array, line_to_json(strings->items[i]));
    return array;
}

static json_t *words_to_json(const char *words)
{
    json_t *array = json_array();
    char word[VK_MAX_EXTENSION_NAME_SIZE];
    while (next_token(&words, " ", word, sizeof word))
        json_array_append_new(array, json_string(word));
    return array;
}

/* A script that sets up the driver names itself in VKFEAT_COMMAND. */
static json_t *repeat_command(const struct options *options, const struct survey *survey)
{
    struct text command = {0};
    if (getenv("VKFEAT_COMMAND"))
        text_append(&command, "%s", getenv("VKFEAT_COMMAND"));
    else
        append_shell_word(&command, options->command_line.items[0]);
    if (survey->device_count > 1)
        text_append(&command, " --device %u", survey->chosen);
    if (options->validate)
        text_append(&command, " --validate");
    if (options->timeout != DEFAULT_TIMEOUT)
        text_append(&command, " --timeout %g", options->timeout);
    if (options->memory_budget_mib != DEFAULT_MEMORY_BUDGET_MIB)
        text_append(&command, " --memory-budget %u", options->memory_budget_mib);
    json_t *value = line_to_json(text_string(&command));
    text_free(&command);
    return value;
}

json_t *header_create(const struct options *options, const struct selection *selection,
                      const struct survey *survey, json_t *required)
{
    const struct device_identity *device = &survey->devices[survey->chosen];
    char host[256], started[20];
    os_host_name(host, sizeof host);
    os_timestamp(started);
    return json_pack(
        "{si ss sb so so so so ss so sb sI s{ss sI} s{si si} so so so}", "format", RESULTS_FORMAT,
        "vkfeat", VKFEAT_VERSION, "complete", false, "device", device_to_json(device), "driver",
        driver_to_json(device), "command_line", strings_to_json(&options->command_line),
        "repeat_with", repeat_command(options, survey), "started", started, "host",
        line_to_json(host), "validate", options->validate, "cases", (json_int_t)selection->count,
        "selection", "digest", selection->digest.text, "cases", (json_int_t)selection->total,
        "shard", "index", options->shard.index, "count", options->shard.count, "required", required,
        "profiles", strings_to_json(&options->profiles), "supported",
        words_to_json(survey->supported));
}

const char *header_difference(const struct run *earlier, const struct run *now)
{
    if (!runs_share_device(earlier, now) || runs_differ_in(earlier, now, "supported"))
        return "the device or its driver has changed";
    if (runs_differ_in(earlier, now, "vkfeat"))
        return "it was made by another version of vkfeat";
    if (runs_differ_in(earlier, now, "selection") || runs_differ_in(earlier, now, "shard"))
        return "it was made with another selection of cases or another --shard";
    if (runs_differ_in(earlier, now, "validate"))
        return "--validate was set differently";
    return NULL;
}
