/* report.html: the page in page/, with the results as JSON and the images as data URLs. */
#include <stdlib.h>
#include <string.h>

#include "report_page.h"
#include "runner/messages.h"
#include "runner/report/images.h"
#include "runner/report/writers.h"

/* Past these the page would be slow to open; it then links to images/ and shortens messages. */
#define EMBEDDED_IMAGE_BYTES (16u << 20)
#define FULL_MESSAGE_BYTES (24u << 20)
#define SHORT_MESSAGE 120

struct page {
    FILE *file;
    const char *directory;
    size_t image_bytes, message_bytes;
};

/* Releases the value. No "<" may stand inside a script element. */
static void put_json(FILE *file, json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
    for (const char *rest = text; rest && *rest;) {
        size_t plain = strcspn(rest, "<");
        fwrite(rest, 1, plain, file);
        fputs(rest[plain] ? "\\u003c" : "", file);
        rest += plain + (rest[plain] != '\0');
    }
    free(text);
    json_decref(value);
}

static void put_base64(FILE *file, const struct text *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < bytes->length; i += 3) {
        uint32_t group = 0;
        for (size_t j = 0; j < 3; j++)
            group = group << 8 | (i + j < bytes->length ? (uint8_t)bytes->data[i + j] : 0);
        for (size_t j = 0; j < 4; j++)
            fputc(i + j <= bytes->length ? digits[group >> (18 - 6 * j) & 63] : '=', file);
    }
}

static void put_image(struct page *page, const char *name)
{
    struct text png = {0};
    if (page->image_bytes < EMBEDDED_IMAGE_BYTES && image_read(page->directory, name, &png) &&
        (page->image_bytes += png.length) < EMBEDDED_IMAGE_BYTES) {
        fputs("\"data:image/png;base64,", page->file);
        put_base64(page->file, &png);
        fputc('"', page->file);
    } else {
        put_json(page->file, json_sprintf("images/%s", name));
    }
    text_free(&png);
}

/* [name, status], followed by [message, unexpected, baseline, rule, images...] if any is set. */
static void put_result(struct page *page, const struct result *result)
{
    bool expected = result_is_expected(result);
    fprintf(page->file, "[\"%s\",%d", result->name, result->status);
    if (*result->message || *result->rule || !expected || status_is_bad(result->status)) {
        size_t limit = page->message_bytes < FULL_MESSAGE_BYTES ? SIZE_MAX : SHORT_MESSAGE;
        size_t length = utf8_prefix(result->message, limit);
        page->message_bytes += expected && !status_is_bad(result->status) ? 0 : length;
        fputc(',', page->file);
        put_json(page->file, json_sprintf("%.*s%s", (int)length, result->message,
                                          result->message[length] ? " [see results.jsonl]" : ""));
        fprintf(page->file, ",%d,%d,", !expected, result->baseline);
        put_json(page->file, json_string(result->rule));
        for (uint32_t i = 0; i < result->image_count; i++) {
            fputc(',', page->file);
            put_image(page, result->images[i]);
        }
    }
    fputs("]", page->file);
}

static json_t *verdicts_to_json(const struct run *run)
{
    json_t *verdicts = json_object();
    struct feature_results feature = {0};
    while (next_feature(run, &feature))
        json_object_set_new(verdicts, feature.name, json_string(verdict_name(feature.verdict)));
    for (uint32_t i = 0; i < api_feature_count; i++) {
        const char *name = api_features[i].name;
        enum verdict verdict = verdict_from_reporting(run, name);
        if (verdict != VERDICT_COUNT)
            json_object_set_new(verdicts, name, json_string(verdict_name(verdict)));
    }
    return verdicts;
}

static void put_run(struct page *page, const struct run *run)
{
    fputs("{\"header\":", page->file);
    put_json(page->file, json_incref(run->header));
    fputs(",\"problems\":", page->file);
    put_json(page->file, run_problems(run));
    fputs(",\"verdicts\":", page->file);
    put_json(page->file, verdicts_to_json(run));
    fputs(",\"results\":[", page->file);
    for (size_t i = 0; i < run->count; i++) {
        fputs(i ? ",\n" : "\n", page->file);
        put_result(page, &run->results[i]);
    }
    fputs("]}", page->file);
}

void write_html(FILE *file, const void *context)
{
    const struct record *record = context;
    struct page page = {file, record->directory};
    fprintf(file, "%s<style>\n%s</style>\n", page_html, page_css);
    fputs("<script id=\"data\" type=\"application/json\">{\"statuses\":[", file);
    for (int status = 0; status < STATUS_COUNT; status++)
        fprintf(file, "%s\"%s\"", status ? "," : "", status_name((enum status)status));
    fputs("],\"runs\":[", file);
    for (size_t i = 0; i < record->count; i++) {
        fputs(i ? "," : "", file);
        put_run(&page, &record->runs[i]);
    }
    fprintf(file, "]}</script>\n<script>\n%s</script>\n", page_js);
}
