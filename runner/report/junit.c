#include <stdlib.h>
#include <string.h>

#include "runner/messages.h"
#include "runner/os/files.h"
#include "runner/report/writers.h"

/* GitLab reads files under 30 MB and up to 500,000 cases. */
#define MAX_BYTES 29000000
#define MAX_CASES 500000
#define MAX_SUMMARY 200

/* Each step gives up more, until the file fits. Counts and failures stay longest. */
static const struct detail {
    size_t unexpected_text, expected_text;
    bool lists_expected;
} details[] = {{32768, 4096, true}, {4096, 100, true}, {1024, 0, true},
               {4096, 0, false},    {256, 0, false},   {0, 0, false}};

struct writer {
    FILE *file; /* NULL while measuring */
    size_t bytes, cases;
    struct detail detail;
    const struct record *record;
    const struct run *run;
    char *images;
};

static void put(struct writer *writer, const char *format, ...) PRINTF_LIKE(2);
static void put(struct writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = writer->file ? vfprintf(writer->file, format, arguments)
                            : vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    writer->bytes += size > 0 ? (size_t)size : 0;
}

static void put_text(struct writer *writer, const char *text, size_t limit)
{
    static const char special[] = "<>&\"[";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "["};
    size_t length = utf8_prefix(text, limit);
    for (size_t i = 0; i < length;) {
        size_t plain = strcspn(text + i, special);
        plain = plain < length - i ? plain : length - i;
        put(writer, "%.*s", (int)plain, text + i);
        i += plain;
        /* A driver's text must not make the CI server attach a file. */
        if (i < length && !strncmp(text + i, "[[ATTACHMENT", 12))
            put(writer, "(");
        else if (i < length)
            put(writer, "%s", entities[strchr(special, text[i]) - special]);
        i++;
    }
}

static void put_attribute(struct writer *writer, const char *name, const char *text, size_t limit)
{
    size_t line = strcspn(text, "\n");
    put(writer, " %s=\"", name);
    put_text(writer, text, line < limit ? line : limit);
    put(writer, "\"");
}

static void open_case(struct writer *writer, const char *name, double seconds)
{
    writer->cases++;
    put(writer, "<testcase classname=\"%.*s\" name=\"%s", (int)root_length(name), name, name);
    if (writer->record->count > 1) {
        put(writer, " on ");
        put_text(writer, run_text(writer->run, "label"), SIZE_MAX);
    }
    put(writer, "\" time=\"%.3f\"", seconds);
}

static void put_element(struct writer *writer, const char *tag, const char *type, const char *text,
                        size_t limit)
{
    put(writer, "<%s", tag);
    if (type)
        put(writer, " type=\"%s\"", type);
    if (limit)
        put_attribute(writer, "message", text, limit < MAX_SUMMARY ? limit : MAX_SUMMARY);
    put(writer, ">");
    put_text(writer, text, limit);
    put(writer, "</%s>", tag);
}

static const char *tag_of(const struct result *result)
{
    if (result->status == STATUS_SKIP || result_is_known_failure(result))
        return "skipped";
    if (result_is_expected(result))
        return NULL;
    return result->status > STATUS_FAIL ? "error" : "failure";
}

static void put_output(struct writer *writer, const struct result *result, bool with_note,
                       size_t limit)
{
    if (!limit || (!with_note && !result->image_count))
        return;
    put(writer, "<system-out>");
    if (with_note) {
        put(writer, "%s: ", status_name(result->status));
        put_text(writer, result->message, limit);
    }
    for (uint32_t i = 0; i < result->image_count; i++) {
        put(writer, "\n[[ATTACHMENT|");
        put_text(writer, writer->images, SIZE_MAX);
        put(writer, "/%s]]\n", result->images[i]);
    }
    put(writer, "</system-out>");
}

static void put_case(struct writer *writer, const struct result *result)
{
    bool expected = result_is_expected(result);
    size_t limit = expected ? writer->detail.expected_text : writer->detail.unexpected_text;
    const char *tag = tag_of(result);
    open_case(writer, result->name, result->seconds);
    put(writer, ">");
    if (result->status == STATUS_SKIP) {
        put_element(writer, tag, NULL, result->message, limit);
    } else if (tag) {
        struct text text = {0};
        explain_result(writer->run, result, &text);
        text_append(&text, "\nDevice: ");
        run_describe_device(writer->run, &text);
        put_element(writer, tag, expected ? NULL : status_name(result->status), text.data, limit);
        text_free(&text);
    }
    put_output(writer, result, !tag && (result->status != STATUS_PASS || *result->message), limit);
    put(writer, "</testcase>\n");
}

static bool is_listed(const struct writer *writer, const struct result *result)
{
    return writer->detail.lists_expected || !result_is_expected(result);
}

static void open_suite(struct writer *writer, const char *name, const struct result *results,
                       size_t count, size_t problems)
{
    size_t tests = problems, failures = 0, errors = problems, skipped = 0;
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        const char *tag = tag_of(&results[i]);
        if (!is_listed(writer, &results[i]))
            continue;
        tests++;
        seconds += results[i].seconds;
        failures += tag && !strcmp(tag, "failure");
        errors += tag && !strcmp(tag, "error");
        skipped += tag && !strcmp(tag, "skipped");
    }
    put(writer, "<testsuite name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", name, tests,
        failures, errors);
    put(writer, " skipped=\"%zu\" time=\"%.3f\" id=\"%td\"", skipped, seconds,
        writer->run - writer->record->runs);
    put_attribute(writer, "timestamp", run_text(writer->run, "started"), MAX_SUMMARY);
    put_attribute(writer, "hostname", run_text(writer->run, "host"), MAX_SUMMARY);
    put(writer, ">\n<properties>");
    static const char *const properties[] = {"device.name", "driver.name", "driver.info"};
    for (size_t i = 0; i < LENGTH(properties); i++) {
        put(writer, "<property name=\"%s\"", properties[i]);
        put_attribute(writer, "value", run_text(writer->run, properties[i]), MAX_SUMMARY);
        put(writer, "/>");
    }
    put(writer, "</properties>\n");
}

static void put_problems(struct writer *writer)
{
    json_t *problems = run_problems(writer->run), *problem;
    size_t index;
    if (json_array_size(problems))
        open_suite(writer, "vkfeat", NULL, 0, json_array_size(problems));
    json_array_foreach (problems, index, problem) {
        char name[96];
        snprintf(name, sizeof name, "vkfeat.shard-%lld.problem-%zu",
                 (long long)run_number(writer->run, "shard.index"), index + 1);
        open_case(writer, name, 0);
        put(writer, ">");
        put_element(writer, "error", "run", json_string_value(problem), details[0].unexpected_text);
        put(writer, "</testcase>\n");
    }
    if (json_array_size(problems))
        put(writer, "</testsuite>\n");
    json_decref(problems);
}

static bool fits(const struct writer *writer)
{
    return writer->bytes < MAX_BYTES && writer->cases < MAX_CASES;
}

static void put_run(struct writer *writer)
{
    put_problems(writer);
    struct feature_results feature = {0};
    while (fits(writer) && next_feature(writer->run, &feature)) {
        open_suite(writer, feature.name, feature.results, feature.tally.total, 0);
        for (size_t i = 0; i < feature.tally.total && fits(writer); i++)
            if (is_listed(writer, &feature.results[i]))
                put_case(writer, &feature.results[i]);
        if (!writer->detail.lists_expected)
            put(writer, "<system-out>Left out for size: %zu results as expected</system-out>\n",
                feature.tally.total - feature.tally.unexpected);
        put(writer, "</testsuite>\n");
    }
}

static bool put_document(struct writer writer)
{
    put(&writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vkfeat\">\n");
    for (size_t i = 0; i < writer.record->count; i++) {
        writer.run = &writer.record->runs[i];
        put_run(&writer);
    }
    put(&writer, "</testsuites>\n");
    return fits(&writer);
}

/* GitLab wants a path from the project's folder, Jenkins an absolute one. */
static char *attachment_folder(const char *directory)
{
    char *absolute = path_absolute(directory), *folder = path_join(absolute, "images");
    char *project = path_absolute(getenv("CI_PROJECT_DIR") ? getenv("CI_PROJECT_DIR") : "");
    size_t length = strlen(project);
    bool inside = length && !strncmp(folder, project, length) && folder[length] == '/';
    char *printable = printable_line(inside ? folder + length + 1 : folder);
    free(project);
    free(folder);
    free(absolute);
    return printable;
}

void write_junit(FILE *file, const void *context)
{
    const struct record *record = context;
    struct writer writer = {
        .detail = details[0], .record = record, .images = attachment_folder(record->directory)};
    size_t step = 0;
    while (step + 1 < LENGTH(details) && !put_document(writer))
        writer.detail = details[++step];
    if (step)
        warn("to stay within GitLab's limits, the JUnit XML %s; results.jsonl holds everything",
             writer.detail.lists_expected ? "has shortened messages"
                                          : "lists only unexpected results");
    writer.file = file;
    put_document(writer);
    free(writer.images);
}
