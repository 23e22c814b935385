#include "runner/report/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/input/results_file.h"
#include "runner/messages.h"
#include "runner/os/files.h"
#include "runner/report/images.h"
#include "runner/report/writers.h"

static const struct report {
    const char *name;
    void (*write)(FILE *, const void *);
    const char *mark; /* near the start of a file that vkfeat wrote */
} reports[] = {
    {"results.jsonl", write_results, "\"vkfeat\":"},
    {"failures.csv", write_failures, NULL},
    {"junit.xml", write_junit, "<testsuites name=\"vkfeat\""},
    {"report.html", write_html, "<meta name=\"generator\" content=\"vkfeat\">"},
};
static const struct report *const journal = &reports[0], *const junit_report = &reports[2];

static _Noreturn void refuse_to_write(const char *path)
{
    refuse("cannot write %s: %s", path, strerror(errno));
}

static void make_folder(char *path)
{
    if (!make_directories(path))
        refuse("cannot create the folder %s: %s", path, strerror(errno));
    free(path);
}

void output_claim(const char *directory, const char *junit)
{
    make_folder(must_copy_string(directory));
    make_folder(path_join(directory, "images"));
    if (!lock_directory(directory))
        refuse("another run is writing to %s; give each run its own --output", directory);
    if (!junit)
        return;
    char *parent = path_parent(junit);
    make_folder(must_copy_string(parent));
    errno = EISDIR;
    if (path_is_directory(junit) || !path_is_writable(path_exists(junit) ? junit : parent))
        refuse_to_write(junit);
    free(parent);
}

static bool bears_mark(const char *path, const struct report *report)
{
    char start[512] = {0};
    FILE *file = path_is_regular(path) ? file_open(path, "rb") : NULL;
    if (!file)
        return false;
    size_t size = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return size == 0 || strstr(start, report->mark);
}

static void remove_images(const char *directory)
{
    struct record earlier;
    struct text error = {0};
    if (!results_file_read(directory, &earlier, &error)) {
        text_free(&error);
        return;
    }
    for (const struct run *run = earlier.runs; run < earlier.runs + earlier.count; run++)
        for (size_t i = 0; i < run->count; i++)
            for (uint32_t image = 0; image < run->results[i].image_count; image++)
                image_remove(directory, run->results[i].images[image]);
    record_free(&earlier);
}

void output_clear(const char *directory, const char *junit, bool keep_images)
{
    char *paths[LENGTH(reports)];
    for (size_t i = 0; i < LENGTH(reports); i++) {
        paths[i] = path_join(directory, reports[i].name);
        /* failures.csv has no mark of its own; it is ours if the results beside it are. */
        bool ours =
            reports[i].mark ? bears_mark(paths[i], &reports[i]) : bears_mark(paths[0], journal);
        if (!ours && path_exists(paths[i]))
            refuse("%s was not written by vkfeat; move it away or choose another --output",
                   paths[i]);
    }
    if (!keep_images)
        remove_images(directory);
    /* If this run is killed, an old green report must not stand in for it. */
    for (size_t i = 0; i < LENGTH(reports); i++) {
        if (&reports[i] != journal && !path_is_link(paths[i]))
            remove(paths[i]);
        free(paths[i]);
    }
    if (junit && !path_is_link(junit) && bears_mark(junit, junit_report))
        remove(junit);
}

static void write_report(const struct record *record, const struct report *report)
{
    char *path = path_join(record->directory, report->name);
    if (!file_replace(path, report->write, record))
        refuse_to_write(path);
    free(path);
}

FILE *output_open_journal(const struct record *record)
{
    write_report(record, journal);
    char *path = path_join(record->directory, journal->name);
    FILE *file = file_open(path, "ab");
    if (!file)
        refuse_to_write(path);
    free(path);
    return file;
}

void output_write_reports(struct record *record, const char *junit)
{
    for (struct run *run = record->runs; run < record->runs + record->count; run++) {
        json_object_set_new(run->header, "complete", json_boolean(run_is_complete(run)));
        run_sort(run);
    }
    for (size_t i = 0; i < LENGTH(reports); i++)
        write_report(record, &reports[i]);
    if (junit && !file_replace(junit, write_junit, record))
        refuse_to_write(junit);
}
