/* Feeds bytes to every file reader, and aborts if one breaks a promise. Shared by the fuzzer and
 * the seeded tests. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "runner/input/baseline.h"
#include "runner/input/patterns.h"
#include "runner/input/results_file.h"
#include "runner/input/selection.h"
#include "runner/report/writers.h"

#define INPUT_PATH "/nonexistent/input"

/* An input is accepted in silence, or refused with its name. */
static inline bool check_answer(bool accepted, struct text *error)
{
    if (accepted ? error->length != 0 : *text_string(error) != '/')
        abort();
    text_free(error);
    return accepted;
}

static inline struct text written_by(void (*write)(FILE *, const void *),
                                     const struct record *record)
{
    struct text text = {0};
    FILE *file = open_memstream(&text.data, &text.length);
    write(file, record);
    fclose(file);
    return text;
}

/* What is read can be written as every report, and then reads back the same. */
static inline void check_round_trip(const struct record *record)
{
    struct record again;
    struct text error = {0}, first = written_by(write_results, record);
    if (!results_file_parse(INPUT_PATH, first.data, first.length, &again, &error))
        abort();
    struct text others[] = {written_by(write_results, &again), written_by(write_junit, record),
                            written_by(write_html, record), written_by(write_failures, record)};
    if (strcmp(strchr(first.data, '\n'), strchr(others[0].data, '\n')) != 0)
        abort();
    for (size_t i = 0; i < LENGTH(others); i++)
        text_free(&others[i]);
    text_free(&first);
    record_free(&again);
}

static inline bool match_listed_glob(struct list_line *line, void *name)
{
    const char *glob;
    size_t count;
    if (!list_fields(line, &glob, 1, &count))
        return false;
    name_matches(glob, name);
    return true;
}

/* Returns how many readers accepted the bytes. */
static inline int feed_readers(const char *bytes, size_t size)
{
    static char name[] = "robustBufferAccess.load.uint32";
    struct text error = {0};
    struct baseline baseline = {0};
    struct patterns patterns = {0};
    struct record record;
    const struct {
        list_callback *add_line;
        void *list;
    } lists[] = {
        {match_listed_glob, name}, {baseline_add_line, &baseline}, {patterns_add_line, &patterns}};
    int accepted = 0;
    for (size_t i = 0; i < LENGTH(lists); i++)
        accepted += check_answer(
            list_file_parse(INPUT_PATH, bytes, size, lists[i].add_line, lists[i].list, &error),
            &error);
    baseline_status(&baseline, name);
    patterns_match(&patterns, name);
    baseline_free(&baseline);
    patterns_free(&patterns);
    if (!check_answer(results_file_parse(INPUT_PATH, bytes, size, &record, &error), &error))
        return accepted;
    check_round_trip(&record);
    record_free(&record);
    return accepted + 1;
}
