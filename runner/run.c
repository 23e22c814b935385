#include "runner/run.h"

#include <stdlib.h>
#include <string.h>

void run_add(struct run *run, struct result result)
{
    if (run->count == run->capacity) {
        run->capacity = 2 * run->capacity + 64;
        run->results = must_reallocate(run->results, run->capacity * sizeof *run->results);
    }
    run->results[run->count++] = result;
}

static int compare_results(const void *a, const void *b)
{
    return strcmp(((const struct result *)a)->name, ((const struct result *)b)->name);
}

static size_t end_of_stretch(const struct run *run, size_t start)
{
    size_t end = start + (start < run->count);
    while (end < run->count && compare_results(&run->results[end - 1], &run->results[end]) <= 0)
        end++;
    return end;
}

void run_sort(struct run *run)
{
    while (end_of_stretch(run, 0) < run->count) {
        struct result *from = run->results, *merged = must_allocate(run->count * sizeof *merged);
        for (size_t next = 0; next < run->count;) {
            size_t a = next, middle = end_of_stretch(run, a);
            size_t b = middle, end = end_of_stretch(run, b);
            while (next < end) {
                bool first = b == end || (a < middle && compare_results(&from[a], &from[b]) <= 0);
                merged[next++] = from[first ? a++ : b++];
            }
        }
        free(from);
        run->results = merged;
        run->capacity = run->count;
    }
}

const char *run_find_duplicate(const struct run *sorted_run)
{
    for (size_t i = 1; i < sorted_run->count; i++)
        if (compare_results(&sorted_run->results[i - 1], &sorted_run->results[i]) == 0)
            return sorted_run->results[i].name;
    return NULL;
}

size_t run_position(const struct run *sorted_run, const char *name)
{
    size_t low = 0, high = sorted_run->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strcmp(sorted_run->results[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct result *run_find(const struct run *sorted_run, const char *name)
{
    size_t position = run_position(sorted_run, name);
    bool found = position < sorted_run->count && !strcmp(sorted_run->results[position].name, name);
    return found ? &sorted_run->results[position] : NULL;
}

static const json_t *header_field(const struct run *run, const char *path)
{
    const json_t *field = run->header;
    char key[64];
    while (next_token(&path, ".", key, sizeof key))
        field = json_object_get(field, key);
    return field;
}

const char *run_text(const struct run *run, const char *path)
{
    const char *text = json_string_value(header_field(run, path));
    return text ? text : "";
}

json_int_t run_number(const struct run *run, const char *path)
{
    return json_integer_value(header_field(run, path));
}

bool run_is_complete(const struct run *run)
{
    return (json_int_t)run->count >= run_number(run, "cases") && !*run_text(run, "stopped");
}

bool run_supports(const struct run *run, const char *term)
{
    const json_t *supported = header_field(run, "supported");
    for (size_t i = 0; i < json_array_size(supported); i++) {
        const char *name = json_string_value(json_array_get(supported, i));
        if (name && !strcmp(name, term))
            return true;
    }
    return false;
}

void run_describe_device(const struct run *run, struct text *text)
{
    const char *info = run_text(run, "driver.info");
    text_append(text, "%s, driver %s", run_text(run, "device.name"), run_text(run, "driver.name"));
    if (*info)
        text_append(text, " %s", info);
    else
        text_append(text, " version 0x%llx", (unsigned long long)run_number(run, "driver.version"));
}

void run_repeat_command(const struct run *run, const char *name, struct text *text)
{
    const char *command = run_text(run, "repeat_with");
    text_append(text, "%s --filter %s", *command ? command : "vkfeat", name);
}

bool runs_share_device(const struct run *first, const struct run *second)
{
    static const char *const paths[] = {
        "device.name", "device.vendor_id", "device.device_id", "device.api_version",
        "driver.name", "driver.info",      "driver.version",   "driver.uuid"};
    for (size_t i = 0; i < LENGTH(paths); i++)
        if (strcmp(run_text(first, paths[i]), run_text(second, paths[i])) != 0 ||
            run_number(first, paths[i]) != run_number(second, paths[i]))
            return false;
    return true;
}

bool runs_differ_in(const struct run *first, const struct run *second, const char *header_key)
{
    const json_t *a = header_field(first, header_key), *b = header_field(second, header_key);
    return (a || b) && !json_equal(a, b);
}

static void run_free(struct run *run)
{
    for (size_t i = 0; i < run->count; i++)
        result_free(&run->results[i]);
    free(run->results);
    json_decref(run->header);
    *run = (struct run){0};
}

struct run *record_add(struct record *record, struct run run)
{
    record->runs = must_reallocate(record->runs, (record->count + 1) * sizeof run);
    record->runs[record->count] = run;
    return &record->runs[record->count++];
}

void record_free(struct record *record)
{
    for (size_t i = 0; i < record->count; i++)
        run_free(&record->runs[i]);
    free(record->runs);
    free(record->directory);
    *record = (struct record){0};
}
