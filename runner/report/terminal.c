#include "runner/report/terminal.h"

#include <stdlib.h>
#include <string.h>

#include "runner/os/process.h"
#include "runner/report/writers.h"

#define BAR_INTERVAL 0.1
#define LOG_INTERVAL 10.0
#define MAX_LIVE_LINES 200
#define MAX_EXPLAINED 25
#define MAX_NOTED 10
#define LINE_WIDTH 100

enum colour { PLAIN = 0, RED = 31, GREEN = 32, YELLOW = 33 };

static void print_coloured(enum colour colour, int width, const char *text)
{
    const char *no_colour = getenv("NO_COLOR");
    if (colour && os_terminal_width() && !(no_colour && *no_colour))
        printf("\033[%dm%-*s\033[0m", colour, width, text);
    else
        printf("%-*s", width, text);
}

static void print_indented(const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        printf("    %.*s\n", (int)length, text);
        text += length + (text[length] != '\0');
    }
}

static void print_status_line(const struct result *result)
{
    print_coloured(result_is_expected(result) ? PLAIN : RED, 8, status_name(result->status));
    printf("%s (%.3f s)", result->name, result->seconds);
    if (status_is_bad(result->baseline))
        printf(", baseline: %s", status_name(result->baseline));
    putchar('\n');
}

struct progress progress_start(size_t total, bool verbose)
{
    double now = os_seconds();
    return (struct progress){.total = total,
                             .verbose = verbose,
                             .width = os_terminal_width(),
                             .started = now,
                             .shown = now};
}

void progress_clear(struct progress *progress)
{
    if (progress->bar_drawn)
        fputs("\r\033[K", stdout);
    progress->bar_drawn = false;
    fflush(stdout);
}

void progress_add(struct progress *progress, const struct result *result)
{
    bool unexpected = !result_is_expected(result);
    progress->done++;
    progress->unexpected += unexpected;
    if (!progress->verbose && !(unexpected && progress->unexpected <= MAX_LIVE_LINES))
        return;
    progress_clear(progress);
    print_status_line(result);
    if (progress->verbose)
        print_indented(result->message);
    fflush(stdout);
}

void progress_show(struct progress *progress)
{
    double now = os_seconds();
    if (now - progress->shown < (progress->width ? BAR_INTERVAL : LOG_INTERVAL))
        return;
    progress->shown = now;
    struct text line = {0};
    text_append(&line, "%zu/%zu cases, %zu unexpected", progress->done, progress->total,
                progress->unexpected);
    if (progress->done) {
        double each = (now - progress->started) / (double)progress->done;
        unsigned left = (unsigned)(each * (double)(progress->total - progress->done)) + 1;
        text_append(&line, ", about %u:%02u left", left / 60, left % 60);
    }
    if (progress->width) {
        static const char full[] = "##############################";
        int size = progress->width >= 100 ? 30 : progress->width >= 80 ? 20 : 5;
        int room = (int)progress->width - size - 4;
        printf("\r[%-*.*s] %.*s\033[K", size, (int)(size * progress->done / progress->total), full,
               room > 0 ? room : 0, line.data);
        progress->bar_drawn = true;
    } else {
        puts(line.data);
    }
    fflush(stdout);
    text_free(&line);
}

static void print_unsupported(const struct run *run)
{
    struct feature_results feature = {0};
    int column = 0;
    while (next_feature(run, &feature)) {
        if (feature.verdict != VERDICT_NOT_SUPPORTED)
            continue;
        if (!column)
            column = printf("  %-15s", verdict_name(feature.verdict));
        else if (column + strlen(feature.name) >= LINE_WIDTH)
            column = printf("\n%17s", "");
        column += printf(" %s", feature.name);
    }
    if (column)
        putchar('\n');
}

static void print_verdict(enum verdict verdict, const char *name, const char *detail)
{
    static const enum colour colours[VERDICT_COUNT] = {
        [VERDICT_VERIFIED] = GREEN, [VERDICT_FAILED] = RED, [VERDICT_NOT_TESTED] = YELLOW};
    printf("  ");
    print_coloured(colours[verdict], 16, verdict_name(verdict));
    printf("%-44s %s\n", name, detail);
}

static void print_features_without_cases(const struct run *run)
{
    size_t counts[VERDICT_COUNT + 1] = {0};
    for (uint32_t i = 0; i < api_feature_count; i++) {
        enum verdict verdict = verdict_from_reporting(run, api_features[i].name);
        counts[verdict]++;
        if (verdict == VERDICT_FAILED)
            print_verdict(verdict, api_features[i].name, "misreported");
    }
    if (counts[VERDICT_REPORTING_ONLY] + counts[VERDICT_NOT_SUPPORTED])
        printf("  Of the other features, %zu are supported and %zu are not; only their reporting "
               "was checked.\n",
               counts[VERDICT_REPORTING_ONLY], counts[VERDICT_NOT_SUPPORTED]);
}

static void print_verdicts(const struct run *run)
{
    struct feature_results feature = {0};
    while (next_feature(run, &feature)) {
        if (feature.verdict == VERDICT_NOT_SUPPORTED)
            continue;
        struct text counts = {0};
        tally_describe(&feature.tally, &counts);
        text_append(&counts, "%s", feature.misreported ? "; misreported" : "");
        print_verdict(feature.verdict, feature.name, counts.data);
        text_free(&counts);
    }
    print_unsupported(run);
    print_features_without_cases(run);
}

static bool is_unexpected(const struct result *result)
{
    return !result_is_expected(result);
}

static bool is_flake(const struct result *result)
{
    return result->status == STATUS_FLAKE;
}

static void print_results(const struct run *run, const char *heading,
                          bool (*wanted)(const struct result *), size_t limit)
{
    size_t seen = 0;
    for (size_t i = 0; i < run->count; i++) {
        if (!wanted(&run->results[i]) || ++seen > limit)
            continue;
        if (seen == 1)
            printf("\n%s:\n", heading);
        struct text text = {0};
        explain_result(run, &run->results[i], &text);
        print_status_line(&run->results[i]);
        print_indented(text.data);
        text_free(&text);
    }
    if (seen > limit)
        printf("... and %zu more, which the reports hold.\n", seen - limit);
}

static void print_run(const struct run *run, bool verbose)
{
    struct text text = {0};
    run_describe_device(run, &text);
    printf("\nVerdict for %s:\n", text.data);
    text_free(&text);
    print_verdicts(run);
    print_results(run, "Flakes", is_flake, verbose ? SIZE_MAX : MAX_NOTED);
    print_results(run, "Unexpected results", is_unexpected, verbose ? SIZE_MAX : MAX_EXPLAINED);

    struct tally tally = tally_run(run);
    tally_describe(&tally, &text);
    printf("\n%zu cases%s%s; %zu unexpected\n", tally.total, tally.total ? ": " : "",
           text_string(&text), tally.unexpected);
    text_free(&text);
    json_t *problems = run_problems(run);
    for (size_t i = 0; i < json_array_size(problems); i++) {
        print_coloured(RED, 0, json_string_value(json_array_get(problems, i)));
        putchar('\n');
    }
    json_decref(problems);
}

void print_summary(const struct record *record, bool verbose)
{
    for (size_t i = 0; i < record->count; i++)
        print_run(&record->runs[i], verbose);
    if (record_is_as_expected(record))
        print_coloured(GREEN, 0, "PASSED: everything is as expected.");
    else
        print_coloured(RED, 0, "FAILED: not everything is as expected.");
    putchar('\n');
}
