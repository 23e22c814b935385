#include "runner/input/results_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/input/list_file.h"
#include "runner/input/options.h"
#include "runner/messages.h"
#include "runner/os/files.h"

#define MAX_MERGED_DEVICES 1024

/* The file may come from anywhere, and its header is shown on terminals and in XML. */
static void make_printable(json_t *value)
{
    const char *key;
    size_t index;
    json_t *member;
    if (json_is_string(value)) {
        char *line = printable_line(json_string_value(value));
        json_string_set(value, line);
        free(line);
    }
    json_object_foreach (value, key, member)
        make_printable(member);
    json_array_foreach (value, index, member)
        make_printable(member);
}

static const char *add_run(struct record *record, json_t *header)
{
    const struct run *run = record_add(record, (struct run){.header = json_incref(header)});
    json_int_t index = run_number(run, "shard.index"), count = run_number(run, "shard.count");
    if (!json_is_object(json_object_get(header, "device")))
        return "the header names no device";
    if (!json_is_integer(json_object_get(header, "cases")) || run_number(run, "cases") < 0)
        return "the header does not say how many cases were planned";
    if (index < 1 || index > count || count > MAX_SHARDS)
        return "the header's shard is not K of N";
    return NULL;
}

static const char *take_header(struct record *record, json_t *header)
{
    const json_t *format = json_object_get(header, "format");
    if (!json_is_integer(format) || !json_object_get(header, "vkfeat"))
        return "this is not the header of a vkfeat run";
    if (json_integer_value(format) != RESULTS_FORMAT)
        return "this version of vkfeat reads only format 1";
    make_printable(header);
    json_t *runs = json_object_get(header, "runs");
    if (!runs)
        return add_run(record, header);
    if (!json_array_size(runs) || json_array_size(runs) > MAX_MERGED_DEVICES)
        return "the header must list 1 to 1024 runs";
    const char *problem = NULL;
    for (size_t i = 0; i < json_array_size(runs) && !problem; i++)
        problem = add_run(record, json_array_get(runs, i));
    return problem;
}

static const char *take_result(struct record *record, json_t *object)
{
    json_int_t index = json_integer_value(json_object_get(object, "run"));
    if (index < 0 || index >= (json_int_t)record->count)
        return "the header lists no such run";
    struct result result;
    const char *problem = result_from_json(&result, object);
    if (!problem)
        run_add(&record->runs[index], result);
    return problem;
}

static bool take_line(struct list_line *line, size_t length, bool is_whole, struct record *record)
{
    if (length > MAX_RESULTS_LINE)
        return list_error(line, "the line is longer than the limit of %u MiB",
                          MAX_RESULTS_LINE >> 20);
    if (strspn(line->text, " \t\r") >= length)
        return true;
    json_error_t syntax;
    json_t *object = json_loadb(line->text, length, JSON_REJECT_DUPLICATES, &syntax);
    if (!object)
        return (!is_whole && record->count) || list_error(line, "not JSON: %s", syntax.text);
    const char *problem = record->count ? take_result(record, object) : take_header(record, object);
    json_decref(object);
    return !problem || list_error(line, "%s", problem);
}

static bool check_run(const char *path, struct run *run, struct text *error)
{
    run_sort(run);
    if (run_find_duplicate(run)) {
        text_append(error, "%s holds two results for %s", path, run_find_duplicate(run));
        return false;
    }
    if ((json_int_t)run->count <= run_number(run, "cases"))
        return true;
    text_append(error, "%s holds more results than its header announces", path);
    return false;
}

static bool parse_utf8(const char *path, const struct text *content, struct record *record,
                       struct text *error)
{
    struct list_line line = {.path = path, .error = error};
    for (size_t start = 0, length; start < content->length; start += length + 1) {
        line.text = content->data + start;
        line.number++;
        const char *end = memchr(line.text, '\n', content->length - start);
        length = end ? (size_t)(end - line.text) : content->length - start;
        if (!take_line(&line, length, end != NULL, record))
            return false;
    }
    if (!record->count)
        text_append(error, "%s is empty", path);
    bool good = record->count > 0;
    for (size_t i = 0; good && i < record->count; i++)
        good = check_run(path, &record->runs[i], error);
    return good;
}

bool results_file_parse(const char *path, const char *bytes, size_t size, struct record *record,
                        struct text *error)
{
    struct text content = {0};
    *record = (struct record){.directory = path_parent(path)};
    decode_text(bytes, size, &content);
    bool good = parse_utf8(path, &content, record, error);
    text_free(&content);
    if (!good)
        record_free(record);
    return good;
}

bool results_file_read(const char *path, struct record *record, struct text *error)
{
    char *file =
        path_is_directory(path) ? path_join(path, "results.jsonl") : must_copy_string(path);
    struct text bytes = {0};
    bool good = file_read(file, (size_t)MAX_RESULTS_MIB << 20, &bytes);
    if (good)
        good = results_file_parse(file, text_string(&bytes), bytes.length, record, error);
    else if (errno == EFBIG)
        text_append(error, "%s is larger than the limit of %d MiB", file, MAX_RESULTS_MIB);
    else
        text_append(error, "cannot read %s: %s", file, strerror(errno));
    text_free(&bytes);
    free(file);
    return good;
}
