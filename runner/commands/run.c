#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/commands/commands.h"
#include "runner/commands/header.h"
#include "runner/execute/supervisor.h"
#include "runner/input/patterns.h"
#include "runner/input/results_file.h"
#include "runner/os/files.h"
#include "runner/report/output.h"
#include "runner/report/terminal.h"
#include "runner/report/writers.h"

/* More processes than this on one GPU gain little and invite lost devices. */
#define MAX_DEFAULT_JOBS 8

struct job {
    const struct options *options;
    struct session_options session;
    struct worker first_worker;
    struct selection selection;
    struct baseline baseline;
    struct patterns skips, flakes;
    struct record record;
    struct run *run;
    struct progress progress;
    FILE *journal;
    int write_error;
};

static void read_lists(const struct strings *paths, list_callback *add_line, void *list)
{
    struct text error = {0};
    for (size_t i = 0; i < paths->count; i++)
        if (!list_file_read(paths->items[i], add_line, list, &error))
            refuse("%s", text_string(&error));
}

static void announce(const struct job *job, const struct survey *survey)
{
    const struct device_identity *device = &survey->devices[survey->chosen];
    struct text text = {0};
    describe_devices(device, 1, &text);
    printf("vkfeat %s on device %s\n", VKFEAT_VERSION, text.data);
    if (!job->options->device && device->type == VK_PHYSICAL_DEVICE_TYPE_CPU)
        puts("No hardware device was found: these are the results of a software driver.");
    text_free(&text);
}

static void load_earlier_results(struct job *job)
{
    const char *directory = job->options->output;
    char *path = path_join(directory, "results.jsonl");
    bool exists = path_exists(path);
    free(path);
    if (!exists) {
        printf("There is nothing to resume; starting from the beginning.\n");
        return;
    }
    struct record earlier;
    struct text text = {0};
    if (!results_file_read(directory, &earlier, &text))
        refuse("cannot resume: %s", text_string(&text));
    const char *difference =
        earlier.count > 1 ? "it is a merge of devices" : header_difference(earlier.runs, job->run);
    if (difference) {
        run_describe_device(earlier.runs, &text);
        refuse("cannot resume the run in %s (on %s): %s. Leave out --resume to start again.",
               directory, text.data, difference);
    }
    /* Only results of selected cases count, whatever the file holds. */
    for (size_t i = 0; i < job->selection.count; i++) {
        const struct result *found = run_find(earlier.runs, job->selection.cases[i]->name);
        if (!found)
            continue;
        struct result result = result_copy(found);
        result.baseline = baseline_status(&job->baseline, result.name);
        run_add(job->run, result);
    }
    record_free(&earlier);
    printf("Resuming: %zu of %zu cases are done.\n", job->run->count, job->selection.count);
}

static bool deliver(struct result result, void *context)
{
    struct job *job = context;
    /* Our own errors are never excused. */
    bool excusable = !result_is_expected(&result) && result.status != STATUS_ERROR;
    const char *origin = excusable ? patterns_match(&job->flakes, result.name) : NULL;
    if (origin) {
        result_prefix(&result, "Known flake (%s); this time: %s.", origin,
                      status_name(result.status));
        result.status = STATUS_FLAKE;
    }
    run_add(job->run, result);
    progress_add(&job->progress, &result);
    if (!job->write_error) {
        write_json_line(job->journal, result_to_json(&result));
        if (fflush(job->journal) || ferror(job->journal))
            job->write_error = errno;
    }
    return !job->write_error;
}

static void show_progress(void *context)
{
    progress_show(&((struct job *)context)->progress);
}

/* Leaves in the selection what is neither done nor skipped. */
static void drop_settled_cases(struct job *job)
{
    struct selection *selection = &job->selection;
    size_t missing = 0;
    for (size_t i = 0; i < selection->count; i++)
        if (!run_find(job->run, selection->cases[i]->name))
            selection->cases[missing++] = selection->cases[i];
    job->progress = progress_start(missing, job->options->verbose);
    selection->count = 0;
    for (size_t i = 0; i < missing; i++) {
        const char *origin = patterns_match(&job->skips, selection->cases[i]->name);
        if (!origin) {
            selection->cases[selection->count++] = selection->cases[i];
            continue;
        }
        struct result result = result_make(selection->cases[i], STATUS_SKIP, "");
        result_prefix(&result, "Listed in %s", origin);
        deliver(result, job);
    }
}

static unsigned count_jobs(const struct options *options)
{
    if (options->jobs || options->no_isolate)
        return options->jobs ? options->jobs : 1;
    return os_processor_count() < MAX_DEFAULT_JOBS ? os_processor_count() : MAX_DEFAULT_JOBS;
}

static void execute(struct job *job, const struct survey *survey)
{
    const struct options *options = job->options;
    struct supervision supervision = {.setup = {.session = job->session,
                                                .device = survey->devices[survey->chosen],
                                                .timeout = options->timeout},
                                      .first_worker = job->first_worker,
                                      .baseline = &job->baseline,
                                      .jobs = count_jobs(options),
                                      .repeat = options->repeat,
                                      .isolate = !options->no_isolate,
                                      .rerun = !options->no_rerun,
                                      .deliver = deliver,
                                      .tick = show_progress,
                                      .context = job};
    printf("Running %zu cases, %u at a time.\n", job->selection.count - job->run->count,
           supervision.jobs);
    fflush(stdout);
    drop_settled_cases(job);
    struct text stopped = {0};
    supervise(&supervision, job->selection.cases, job->selection.count, &stopped);
    progress_clear(&job->progress);
    if (stopped.length && (json_int_t)job->run->count < run_number(job->run, "cases"))
        json_object_set_new(job->run->header, "stopped", line_to_json(stopped.data));
    text_free(&stopped);
}

static void run_on_device(struct job *job, json_t *required)
{
    const struct options *options = job->options;
    double started = os_seconds();
    char *images = path_join(options->output, "images");
    job->session =
        (struct session_options){.validate = options->validate,
                                 .memory_budget = (uint64_t)options->memory_budget_mib << 20,
                                 .image_directory = images};
    struct survey *survey = survey_devices(options, &job->session, &job->first_worker);
    job->record.directory = must_copy_string(options->output);
    job->run = record_add(&job->record,
                          (struct run){header_create(options, &job->selection, survey, required)});
    output_claim(options->output, options->junit);
    announce(job, survey);
    if (options->resume)
        load_earlier_results(job);
    os_catch_stop_signals(!options->no_isolate);
    output_clear(options->output, options->junit, options->resume);
    job->journal = output_open_journal(&job->record);

    execute(job, survey);
    free(survey);
    free(images);
    fclose(job->journal);
    if (job->write_error)
        refuse(
            "cannot write %s/results.jsonl: %s. Once that is mended, --resume continues the run.",
            options->output, strerror(job->write_error));
    output_write_reports(&job->record, options->junit);
    print_summary(&job->record, options->verbose);
    char *directory = printable_line(options->output);
    printf("Took %.1f s. The reports are in %s\n", os_seconds() - started, directory);
    free(directory);
}

enum exit_code command_run(const struct options *options)
{
    struct job job = {.options = options};
    size_t case_count;
    const struct test_case *cases = all_cases(&case_count);
    selection_make(&job.selection, options, cases, case_count);
    read_lists(&options->baselines, baseline_add_line, &job.baseline);
    read_lists(&options->skips, patterns_add_line, &job.skips);
    read_lists(&options->flakes, patterns_add_line, &job.flakes);
    baseline_warn_of_unknown(&job.baseline, cases, case_count);
    json_t *required = required_terms(options);

    if (options->list) {
        for (size_t i = 0; i < job.selection.count; i++)
            if (!patterns_match(&job.skips, job.selection.cases[i]->name))
                puts(job.selection.cases[i]->name);
        json_decref(required);
    } else {
        run_on_device(&job, required);
    }
    bool as_expected = record_is_as_expected(&job.record);
    record_free(&job.record);
    patterns_free(&job.skips);
    patterns_free(&job.flakes);
    baseline_free(&job.baseline);
    selection_free(&job.selection);
    return as_expected ? EXIT_AS_EXPECTED : EXIT_UNEXPECTED;
}
