#include "runner/input/baseline.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "runner/messages.h"

#define MAX_WARNINGS 20

/* Words that name no failure are accepted, so that a whole results.csv can serve. */
static const struct {
    const char *word;
    enum status status;
} words[] = {
    {"Fail", STATUS_FAIL},
    {"Crash", STATUS_CRASH},
    {"Timeout", STATUS_TIMEOUT},
    {"ExpectedFail", STATUS_FAIL},
    {"Missing", STATUS_CRASH},
    {"UnexpectedImprovement(Fail)", STATUS_FAIL},
    {"UnexpectedImprovement(Pass)", STATUS_PASS},
    {"UnexpectedImprovement(Skip)", STATUS_PASS},
    {"UnexpectedImprovement(Warn)", STATUS_PASS},
    {"UnexpectedPass", STATUS_PASS},
    {"Pass", STATUS_PASS},
    {"Skip", STATUS_PASS},
    {"Warn", STATUS_PASS},
    {"Flake", STATUS_PASS},
    {"KnownFlake", STATUS_PASS},
};

const char *baseline_word(enum status status)
{
    for (size_t i = 0; status_is_bad(status) && i < LENGTH(words); i++)
        if (words[i].status == status)
            return words[i].word;
    return NULL;
}

static char *key_of(const char *name)
{
    char *key = must_copy_string(name);
    lower_case(key);
    return key;
}

static json_t *find_entry(const struct baseline *baseline, const char *name)
{
    char *key = key_of(name);
    json_t *entry = json_object_get(baseline->entries, key);
    free(key);
    return entry;
}

static const char *entry_text(const json_t *entry, size_t index)
{
    return json_string_value(json_array_get(entry, index));
}

/* What a spreadsheet may put above the rows. */
static bool is_heading(const char *const *fields)
{
    return !strcasecmp(fields[0], "sep=") ||
           (!strcasecmp(fields[0], "name") && !strcasecmp(fields[1], "status"));
}

bool baseline_add_line(struct list_line *line, void *context)
{
    struct baseline *baseline = context;
    const char *fields[3];
    size_t count, word = 0;
    if (!list_fields(line, fields, LENGTH(fields), &count))
        return false;
    if (!baseline->entries && is_heading(fields))
        return true;
    if (count < 2)
        return list_error(line, "expected name,Status such as 'a.b,Fail', found '%s'", fields[0]);
    if (!is_case_name(fields[0], false))
        return list_error(line, "'%s' is not a case name; a baseline takes no globs", fields[0]);
    while (word < LENGTH(words) && strcasecmp(words[word].word, fields[1]) != 0)
        word++;
    if (word == LENGTH(words))
        return list_error(line, "unknown status '%s'; use Fail, Crash or Timeout", fields[1]);
    const json_t *earlier = find_entry(baseline, fields[0]);
    if (earlier)
        return list_error(line, "%s is already listed at %s", fields[0], entry_text(earlier, 2));

    if (!baseline->entries)
        baseline->entries = json_object();
    char *key = key_of(fields[0]), *path = printable_line(line->path);
    json_object_set_new(baseline->entries, key,
                        json_pack("[iso]", words[word].status, fields[0],
                                  json_sprintf("%s:%zu", path, line->number)));
    free(key);
    free(path);
    return true;
}

enum status baseline_status(const struct baseline *baseline, const char *name)
{
    const json_t *entry = find_entry(baseline, name);
    return entry ? (enum status)json_integer_value(json_array_get(entry, 0)) : STATUS_PASS;
}

void baseline_warn_of_unknown(const struct baseline *baseline, const struct test_case *cases,
                              size_t count)
{
    json_t *unknown = json_copy(baseline->entries), *entry;
    for (size_t i = 0; unknown && i < count; i++) {
        char *key = key_of(cases[i].name);
        json_object_del(unknown, key);
        free(key);
    }
    size_t seen = 0;
    const char *key;
    json_object_foreach (unknown, key, entry)
        if (++seen <= MAX_WARNINGS)
            warn("%s: there is no case named %s", entry_text(entry, 2), entry_text(entry, 1));
    if (seen > MAX_WARNINGS)
        warn("%zu more names in the baseline are not cases", seen - MAX_WARNINGS);
    json_decref(unknown);
}

void baseline_free(struct baseline *baseline)
{
    json_decref(baseline->entries);
    baseline->entries = NULL;
}
