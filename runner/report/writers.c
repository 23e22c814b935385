#include "runner/report/writers.h"

#include <stdlib.h>

#include "runner/input/baseline.h"

void write_json_line(FILE *file, json_t *object)
{
    char *line = json_dumps(object, JSON_COMPACT | JSON_REAL_PRECISION(12));
    if (!line)
        abort(); /* out of memory */
    fprintf(file, "%s\n", line);
    free(line);
    json_decref(object);
}

static json_t *header_of(const struct record *record)
{
    if (record->count == 1)
        return json_incref(record->runs->header);
    json_t *runs = json_array();
    for (size_t i = 0; i < record->count; i++)
        json_array_append(runs, record->runs[i].header);
    return json_pack("{si ss so}", "format", RESULTS_FORMAT, "vkfeat", VKFEAT_VERSION, "runs",
                     runs);
}

void write_results(FILE *file, const void *context)
{
    const struct record *record = context;
    write_json_line(file, header_of(record));
    for (size_t r = 0; r < record->count; r++)
        for (size_t i = 0; i < record->runs[r].count; i++) {
            json_t *object = result_to_json(&record->runs[r].results[i]);
            if (record->count > 1)
                json_object_set_new(object, "run", json_integer((json_int_t)r));
            write_json_line(file, object);
        }
}

/* A baseline belongs to one device, so the failures of several are only comments. */
void write_failures(FILE *file, const void *context)
{
    const struct record *record = context;
    const char *comment = record->count > 1 ? "# " : "";
    for (const struct run *run = record->runs; run < record->runs + record->count; run++) {
        if (record->count > 1)
            fprintf(file, "# On %s:\n", run_text(run, "label"));
        if (!run_is_complete(run))
            fputs("# The run is incomplete.\n", file);
        for (size_t i = 0; i < run->count; i++) {
            const struct result *result = &run->results[i];
            if (baseline_word(result->status))
                fprintf(file, "%s%s,%s\n", comment, result->name, baseline_word(result->status));
            else if (result->status == STATUS_ERROR)
                fprintf(file, "# %s: an error of vkfeat itself\n", result->name);
        }
    }
}

void explain_result(const struct run *run, const struct result *result, struct text *text)
{
    if (result_is_known_failure(result))
        text_append(text, "Known failure (%s) in the baseline.\n", status_name(result->status));
    else if (!result_is_expected(result) && status_is_bad(result->baseline))
        text_append(text, "The baseline expects %s, but the result is %s.\n",
                    status_name(result->baseline), status_name(result->status));
    if (*result->message)
        text_append(text, "%s\n", result->message);
    if (*result->rule)
        text_append(text, "Rule: %s\n", result->rule);
    text_append(text, "Repeat: ");
    run_repeat_command(run, result->name, text);
}
