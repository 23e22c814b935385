#include "runner/verdict.h"

#include <string.h>

#include "runner/input/selection.h"

static void tally_add(struct tally *tally, const struct result *result)
{
    bool ran = result->status != STATUS_SKIP && result->status != STATUS_ERROR;
    tally->total++;
    tally->by_status[result->status]++;
    tally->known_failures += result_is_known_failure(result);
    tally->unexpected += !result_is_expected(result);
    tally->behaviour_cases += !result->query_only;
    tally->behaviour_ran += !result->query_only && ran;
    tally->seconds += result->seconds;
}

struct tally tally_run(const struct run *run)
{
    struct tally tally = {0};
    for (size_t i = 0; i < run->count; i++)
        tally_add(&tally, &run->results[i]);
    return tally;
}

void tally_describe(const struct tally *tally, struct text *text)
{
    const char *separator = "";
    for (int status = 0; status < STATUS_COUNT; status++)
        if (tally->by_status[status]) {
            text_append(text, "%s%zu %s", separator, tally->by_status[status],
                        status_name((enum status)status));
            separator = ", ";
        }
    if (tally->known_failures)
        text_append(text, " (%zu in the baseline)", tally->known_failures);
}

static struct tally tally_group(const struct run *run, const char *parent, const char *name)
{
    char prefix[256];
    size_t length = (size_t)snprintf(prefix, sizeof prefix, "%s%s.", parent, name);
    struct tally tally = {0};
    for (size_t i = run_position(run, prefix);
         i < run->count && !strncmp(run->results[i].name, prefix, length); i++)
        tally_add(&tally, &run->results[i]);
    return tally;
}

static bool blames_driver(const struct tally *tally)
{
    return tally->by_status[STATUS_FAIL] || tally->by_status[STATUS_CRASH] ||
           tally->by_status[STATUS_TIMEOUT];
}

enum verdict verdict_from_reporting(const struct run *run, const char *feature)
{
    struct tally reporting = tally_group(run, "features.", feature);
    if (!reporting.total || tally_group(run, "", feature).total)
        return VERDICT_COUNT;
    if (blames_driver(&reporting))
        return VERDICT_FAILED;
    return run_supports(run, feature) ? VERDICT_REPORTING_ONLY : VERDICT_NOT_SUPPORTED;
}

static enum verdict decide(const struct run *run, const struct feature_results *feature)
{
    const size_t *count = feature->tally.by_status;
    if (blames_driver(&feature->tally) || feature->misreported)
        return VERDICT_FAILED;
    if (count[STATUS_ERROR])
        return VERDICT_NOT_TESTED;
    if (feature->tally.behaviour_ran)
        return VERDICT_VERIFIED;
    if (feature_find(feature->name) && !run_supports(run, feature->name))
        return VERDICT_NOT_SUPPORTED;
    return count[STATUS_SKIP] < feature->tally.total ? VERDICT_REPORTING_ONLY : VERDICT_NOT_TESTED;
}

bool next_feature(const struct run *run, struct feature_results *feature)
{
    size_t next = feature->start + feature->tally.total;
    if (next == run->count)
        return false;
    *feature = (struct feature_results){.start = next, .results = &run->results[next]};
    const char *first = feature->results->name;
    size_t length = root_length(first);
    snprintf(feature->name, sizeof feature->name, "%.*s", (int)length, first);
    while (next < run->count && !strncmp(run->results[next].name, first, length + 1))
        tally_add(&feature->tally, &run->results[next++]);
    struct tally reporting = tally_group(run, "features.", feature->name);
    feature->misreported = blames_driver(&reporting);
    feature->verdict = decide(run, feature);
    return true;
}

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICT_COUNT] = {"verified", "failed", "reporting only",
                                                     "not supported", "not tested"};
    return names[verdict];
}

/* Whether the cases under `group` show that it works. A single shard may hold only cases that
 * skip for good reasons, so there the question is left to the merge unless memory ran out. */
static const struct result *find_idle_evidence(const struct run *run, const char *group)
{
    struct tally tally = {0};
    const struct result *skipped = NULL, *starved = NULL;
    for (size_t i = 0; i < run->count; i++) {
        const struct result *result = &run->results[i];
        if (!name_matches(group, result->name))
            continue;
        tally_add(&tally, result);
        if (result->status == STATUS_SKIP && !skipped)
            skipped = result;
        if (result->status == STATUS_SKIP && strstr(result->message, "_ERROR_OUT_OF_"))
            starved = result;
    }
    if (tally.behaviour_cases ? tally.behaviour_ran : tally.by_status[STATUS_SKIP] < tally.total)
        return NULL;
    return starved || run_number(run, "shard.count") > 1 ? starved : skipped;
}

static json_t *check_required(const struct run *run, const char *term)
{
    if (!run_supports(run, term))
        return json_sprintf("--require %s: the device does not support it", term);
    const struct result *skipped = find_idle_evidence(run, term);
    if (!skipped)
        skipped = find_idle_evidence(run, "*");
    if (!skipped)
        return NULL;
    return json_sprintf("--require %s: it is advertised, but no case could test it. %s skipped: %s",
                        term, skipped->name, skipped->message);
}

static json_t *check_profile(const struct run *run, const char *profile)
{
    char group[256];
    snprintf(group, sizeof group, "profiles.%s", profile);
    for (size_t i = 0; i < run->count; i++) {
        const struct result *result = &run->results[i];
        if (result->status != STATUS_PASS && name_matches(group, result->name))
            return json_sprintf("--profile %s: the device does not meet it. %s: %s", profile,
                                result->name, result->message);
    }
    return NULL;
}

static void check_each(const struct run *run, const char *key,
                       json_t *(*check)(const struct run *, const char *), json_t *problems)
{
    const json_t *names = json_object_get(run->header, key);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        json_t *problem = name ? check(run, name) : NULL;
        if (problem)
            json_array_append_new(problems, problem);
    }
}

json_t *run_problems(const struct run *run)
{
    json_t *problems = json_array();
    json_int_t planned = run_number(run, "cases");
    const char *stopped = run_text(run, "stopped");
    if (!run_is_complete(run))
        json_array_append_new(problems,
                              json_sprintf("The run is incomplete, with results for %zu of %lld "
                                           "cases: %s",
                                           run->count, (long long)planned,
                                           *stopped ? stopped : "it was cut short"));
    check_each(run, "required", check_required, problems);
    check_each(run, "profiles", check_profile, problems);
    return problems;
}

bool record_is_as_expected(const struct record *record)
{
    bool as_expected = true;
    for (size_t i = 0; i < record->count; i++) {
        json_t *problems = run_problems(&record->runs[i]);
        as_expected &= !json_array_size(problems) && !tally_run(&record->runs[i]).unexpected;
        json_decref(problems);
    }
    return as_expected;
}
