/* What changed between two runs. */
#include <string.h>

#include "runner/commands/commands.h"
#include "runner/input/results_file.h"
#include "runner/verdict.h"

enum change { NEWLY_FAILING, FIXED, NO_LONGER_RUN, CHANGED, ONLY_OLD, ONLY_NEW, UNCHANGED };

static const char *const headings[UNCHANGED] = {"Newly failing",       "Fixed",
                                                "Newly skipped",       "Otherwise changed",
                                                "Only in the old run", "Only in the new run"};

static enum change classify(const struct result *before, const struct result *after)
{
    if (before->status == after->status)
        return UNCHANGED;
    if (after->status == STATUS_SKIP)
        return NO_LONGER_RUN;
    if (after->status == STATUS_FLAKE ||
        status_is_bad(before->status) == status_is_bad(after->status))
        return CHANGED;
    return status_is_bad(after->status) ? NEWLY_FAILING : FIXED;
}

/* `before` is NULL for a case that only one run holds. */
static void describe_change(const struct result *before, const struct result *latest,
                            bool with_message, struct text *text)
{
    text_append(text, "  %s: ", latest->name);
    if (before)
        text_append(text, "%s -> ", status_name(before->status));
    text_append(text, "%s\n", status_name(latest->status));
    if (*latest->message && with_message)
        text_append(text, "      %.*s\n", (int)strcspn(latest->message, "\n"), latest->message);
}

static size_t print_changed_cases(const struct run *before, const struct run *after, bool verbose)
{
    struct text sections[UNCHANGED] = {0};
    size_t counts[UNCHANGED + 1] = {0}, changes = 0;
    for (size_t b = 0, a = 0; b < before->count || a < after->count;) {
        int order = b == before->count  ? 1
                    : a == after->count ? -1
                                        : strcmp(before->results[b].name, after->results[a].name);
        const struct result *was = order == 0 ? &before->results[b] : NULL;
        const struct result *latest = order < 0 ? &before->results[b] : &after->results[a];
        enum change change = order < 0 ? ONLY_OLD : order > 0 ? ONLY_NEW : classify(was, latest);
        counts[change]++;
        if (change != UNCHANGED)
            describe_change(was, latest, verbose || change == NEWLY_FAILING, &sections[change]);
        b += order <= 0;
        a += order >= 0;
    }
    for (int change = 0; change < UNCHANGED; change++) {
        if (counts[change])
            printf("\n%s (%zu):\n%s", headings[change], counts[change],
                   text_string(&sections[change]));
        changes += counts[change];
        text_free(&sections[change]);
    }
    printf("\n%zu cases changed, %zu did not.\n", changes, counts[UNCHANGED]);
    return changes;
}

static size_t print_only_supported_by(const struct run *run, const struct run *other,
                                      const char *heading)
{
    size_t count = 0, index;
    json_t *term;
    json_array_foreach (json_object_get(run->header, "supported"), index, term)
        if (json_is_string(term) && !run_supports(other, json_string_value(term)))
            printf("%s  %s\n", count++ ? "" : heading, json_string_value(term));
    return count;
}

static size_t introduce(const char *age, const struct run *run)
{
    struct text device = {0};
    run_describe_device(run, &device);
    printf("%s: %s\n", age, device.data);
    text_free(&device);
    if (!run_is_complete(run))
        printf("     incomplete, with results for %zu of %lld cases\n", run->count,
               (long long)run_number(run, "cases"));
    return !run_is_complete(run);
}

enum exit_code command_diff(const struct options *options)
{
    if (options->arguments.count != 2)
        refuse("usage: vkfeat diff OLD NEW, where each is a run's folder or its results.jsonl");
    struct record records[2];
    struct text error = {0};
    for (size_t i = 0; i < LENGTH(records); i++)
        if (!results_file_read(options->arguments.items[i], &records[i], &error))
            refuse("%s", text_string(&error));
    if (records[0].count != records[1].count)
        refuse("the old run holds %zu devices and the new one %zu; compare equal numbers",
               records[0].count, records[1].count);
    size_t differences = 0;
    for (size_t i = 0; i < records[0].count; i++) {
        const struct run *before = &records[0].runs[i], *after = &records[1].runs[i];
        differences += introduce("Old", before);
        differences += introduce("New", after);
        differences += print_only_supported_by(before, after, "\nNo longer advertised:\n");
        differences += print_only_supported_by(after, before, "\nNewly advertised:\n");
        differences += print_changed_cases(before, after, options->verbose);
    }
    record_free(&records[0]);
    record_free(&records[1]);
    return differences ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}
