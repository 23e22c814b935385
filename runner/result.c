#include "runner/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runner/input/list_file.h"
#include "runner/messages.h"

static const char *const status_names[STATUS_COUNT] = {"pass", "warn",  "flake",   "skip",
                                                       "fail", "crash", "timeout", "error"};

const char *status_name(enum status status)
{
    return status_names[status];
}

static bool status_from_name(const char *name, enum status *status)
{
    for (int i = 0; i < STATUS_COUNT; i++)
        if (!strcmp(name, status_names[i])) {
            *status = (enum status)i;
            return true;
        }
    return false;
}

bool status_is_bad(enum status status)
{
    return status >= STATUS_FAIL;
}

bool result_is_known_failure(const struct result *result)
{
    return status_is_bad(result->status) && result->status == result->baseline;
}

bool result_is_expected(const struct result *result)
{
    if (result->status == STATUS_SKIP || result->status == STATUS_FLAKE)
        return true;
    if (status_is_bad(result->status) || status_is_bad(result->baseline))
        return result->status == result->baseline;
    return true;
}

size_t root_length(const char *name)
{
    return strcspn(name, ".");
}

struct result result_make(const struct test_case *test_case, enum status status,
                          const char *message)
{
    return (struct result){.name = must_copy_string(test_case->name),
                           .message = printable_copy(message),
                           .rule = must_copy_string(""),
                           .status = status,
                           .query_only = test_case->family->no_device};
}

void result_prefix(struct result *result, const char *format, ...)
{
    struct text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_append_list(&message, format, arguments);
    va_end(arguments);
    if (*result->message)
        text_append(&message, "\n%s", result->message);
    free(result->message);
    result->message = printable_copy(text_string(&message));
    text_free(&message);
}

struct result result_copy(const struct result *result)
{
    struct result copy = *result;
    copy.name = must_copy_string(result->name);
    copy.message = must_copy_string(result->message);
    copy.rule = must_copy_string(result->rule);
    for (uint32_t i = 0; i < result->image_count; i++)
        copy.images[i] = must_copy_string(result->images[i]);
    return copy;
}

void result_free(struct result *result)
{
    free(result->name);
    free(result->message);
    free(result->rule);
    for (uint32_t i = 0; i < result->image_count; i++)
        free(result->images[i]);
    *result = (struct result){0};
}

json_t *result_to_json(const struct result *result)
{
    json_t *object =
        json_pack("{ss ss sf ss sb si si si}", "name", result->name, "status",
                  status_name(result->status), "seconds", round(result->seconds * 1e6) / 1e6,
                  "message", result->message, "expected", result_is_expected(result), "submissions",
                  result->submissions, "pipelines", result->pipelines, "devices", result->devices);
    if (result->query_only)
        json_object_set_new(object, "query_only", json_true());
    if (status_is_bad(result->baseline))
        json_object_set_new(object, "baseline", json_string(status_name(result->baseline)));
    if (*result->rule)
        json_object_set_new(object, "rule", json_string(result->rule));
    if (result->image_count) {
        json_t *images = json_array();
        for (uint32_t i = 0; i < result->image_count; i++)
            json_array_append_new(images, json_sprintf("images/%s", result->images[i]));
        json_object_set_new(object, "images", images);
    }
    return object;
}

/* Runs copy and delete these files, so a path must not lead out of the images folder. */
static const char *image_file_name(const json_t *path)
{
    static const char folder[] = "images/";
    const char *text = json_string_value(path);
    if (!text || strncmp(text, folder, strlen(folder)) != 0)
        return NULL;
    const char *name = text + strlen(folder), *extension = strrchr(name, '.');
    return is_case_name(name, false) && extension && !strcmp(extension, ".png") ? name : NULL;
}

const char *result_from_json(struct result *result, json_t *object)
{
    const char *name, *status, *message, *rule = "", *baseline = "pass";
    int submissions = 0, pipelines = 0, devices = 0, query_only = 0;
    json_t *images = NULL;
    *result = (struct result){0};
    if (json_unpack(object, "{ss ss sF ss}", "name", &name, "status", &status, "seconds",
                    &result->seconds, "message", &message))
        return "a result needs a name, a status, seconds and a message";
    if (json_unpack(object, "{s?s s?s s?i s?i s?i s?b s?o}", "rule", &rule, "baseline", &baseline,
                    "submissions", &submissions, "pipelines", &pipelines, "devices", &devices,
                    "query_only", &query_only, "images", &images))
        return "a field has the wrong type";
    if (!is_case_name(name, false))
        return "the name is not a case name";
    if (!status_from_name(status, &result->status) ||
        !status_from_name(baseline, &result->baseline))
        return "the status is unknown";
    if (!(result->seconds >= 0 && result->seconds < 1e9))
        return "the seconds are out of range";
    if (json_array_size(images) > MAX_OUTCOME_IMAGES)
        return "there are too many images";
    for (size_t i = 0; i < json_array_size(images); i++)
        if (!image_file_name(json_array_get(images, i)))
            return "an image is not a PNG file inside images/";

    for (size_t i = 0; i < json_array_size(images); i++)
        result->images[result->image_count++] =
            must_copy_string(image_file_name(json_array_get(images, i)));
    result->name = must_copy_string(name);
    result->message = printable_copy(message);
    result->rule = printable_line(rule);
    result->submissions = (uint32_t)submissions;
    result->pipelines = (uint32_t)pipelines;
    result->devices = (uint32_t)devices;
    result->query_only = query_only;
    return NULL;
}
