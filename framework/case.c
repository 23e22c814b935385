#include "framework/case.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expected/registry.h"
#include "framework/text.h"

#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.-"
#define MAX_NEEDS 32
#define MAX_NEED_LENGTH 160

struct registration {
    const struct case_family *family;
    char *area;
    struct registration *next;
};

static struct registration *registrations;
static struct test_case *cases;
static size_t case_count, case_capacity;
static struct test_case *originals; /* the cases that are no replay, where they never move */
static size_t original_count;

static _Noreturn void reject(const char *name, const char *problem, const char *detail)
{
    fprintf(stderr, "vkfeat: case '%s' %s %s\n", name, problem, detail);
    abort();
}

void case_register(const struct case_family *family, const char *file)
{
    const char *area = file;
    for (const char *found = file; (found = strstr(found, "cases/")); found++)
        area = found + strlen("cases/");
    struct registration *registration = must_allocate(sizeof *registration);
    *registration = (struct registration){family, must_copy_string(area), registrations};
    registration->area[strcspn(area, "/")] = '\0';
    registrations = registration;
}

const char *case_area(const struct test_case *test_case)
{
    const struct registration *registration = registrations;
    while (registration->family != test_case->family)
        registration = registration->next;
    return registration->area;
}

const struct variant *case_variant(const struct test_case *test_case, const char *axis)
{
    for (size_t i = 0; i < MAX_AXES && test_case->family->axes[i].name; i++)
        if (strcmp(test_case->family->axes[i].name, axis) == 0)
            return test_case->variants[i];
    return NULL;
}

static char *expand_name(const struct test_case *test_case)
{
    struct text name = {0};
    const char *cursor = test_case->family->name;
    for (const char *brace; (brace = strchr(cursor, '{')); cursor++) {
        char axis[64];
        text_append_bytes(&name, cursor, (size_t)(brace - cursor));
        cursor = brace;
        next_token(&cursor, "{}", axis, sizeof axis);
        const struct variant *variant = case_variant(test_case, axis);
        const char *value = variant ? variant->name : NULL;
        if (test_case->source && strcmp(axis, "source") == 0)
            value = test_case->source->name;
        if (!value || *cursor != '}')
            reject(test_case->family->name, "has no axis", axis);
        text_append_bytes(&name, value, strlen(value));
    }
    text_append_bytes(&name, cursor, strlen(cursor));
    if (strspn(name.data, NAME_CHARACTERS) != name.length || !strchr(name.data, '.'))
        reject(name.data, "is not named", "<root>.<behaviour> from [A-Za-z0-9_.-]");
    return name.data;
}

static void check_need(const char *name, const char *need)
{
    char term[MAX_NEED_LENGTH];
    const char *colon = strchr(need, ':');
    if (colon && strncmp(need, "optional:", 9) != 0 && strncmp(need, "supported:", 10) != 0 &&
        strncmp(need, "literal:", 8) != 0)
        reject(name, "has an unknown prefix in", need);
    for (need = colon ? colon + 1 : need; next_token(&need, "|", term, sizeof term);)
        if (!version_of_term(term) && !feature_find(term) && !extension_find(term))
            reject(name, "needs the unknown", term);
}

static int compare_needs(const void *a, const void *b)
{
    return strcmp(a, b);
}

static bool matches(const char *pattern, const char *name)
{
    const size_t length = strcspn(pattern, "*");
    return strncmp(pattern, name, length) == 0 && (pattern[length] || !name[length]);
}

static bool is_listed(const char *patterns, const char *name)
{
    char pattern[MAX_NEED_LENGTH];
    while (next_token(&patterns, " ", pattern, sizeof pattern))
        if (matches(pattern, name))
            return true;
    return false;
}

static const char *collect_needs(const struct test_case *test_case)
{
    const char *lists[MAX_AXES + 3] = {test_case->source ? test_case->source->needs : NULL,
                                       feature_find(test_case->root) ? test_case->root : NULL,
                                       test_case->family->needs};
    for (size_t i = 0; i < MAX_AXES && test_case->variants[i]; i++)
        lists[i + 3] = test_case->variants[i]->needs;

    char needs[MAX_NEEDS][MAX_NEED_LENGTH];
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(lists); i++) {
        while (next_token(&lists[i], " ", needs[count], sizeof needs[0])) {
            check_need(test_case->name, needs[count]);
            if (i == 0 && is_listed(test_case->family->replaces, needs[count]))
                continue;
            if (++count == MAX_NEEDS)
                reject(test_case->name, "has too many", "needs");
        }
    }
    qsort(needs, count, sizeof needs[0], compare_needs);

    struct text joined = {0};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || strcmp(needs[i], needs[i - 1]) != 0)
            text_append(&joined, "%s%s", i ? " " : "", needs[i]);
    return text_string(&joined);
}

/* Most neighbours in a family differ only in variants without needs. */
static bool has_same_lists(const struct test_case *a, const struct test_case *b)
{
    bool same = a->family == b->family && a->source == b->source;
    for (size_t i = 0; same && i < MAX_AXES && a->variants[i]; i++)
        same = a->variants[i]->needs == b->variants[i]->needs;
    return same;
}

static const char *checked_root(const char *name)
{
    char *root = must_copy_string(name);
    root[strcspn(root, ".")] = '\0';
    if (!feature_find(root) && strcmp(root, "features") != 0 && strcmp(root, "limits") != 0 &&
        strcmp(root, "formats") != 0 && strcmp(root, "profiles") != 0)
        reject(name, "starts with the unknown feature", root);
    return root;
}

static void add_case(struct test_case test_case)
{
    if (test_case.family->where && !test_case.family->where(&test_case))
        return;
    test_case.name = expand_name(&test_case);
    const struct test_case *previous = case_count ? &cases[case_count - 1] : NULL;
    const bool same_root =
        previous && strncmp(previous->name, test_case.name, strlen(previous->root) + 1) == 0;
    test_case.root = same_root ? previous->root : checked_root(test_case.name);
    if (!test_case.family->rule)
        reject(test_case.name, "names no", "rule");
    test_case.needs = same_root && has_same_lists(previous, &test_case) ? previous->needs
                                                                        : collect_needs(&test_case);

    if (case_count == case_capacity) {
        case_capacity = 2 * case_capacity + 1024;
        cases = must_reallocate(cases, case_capacity * sizeof *cases);
    }
    cases[case_count++] = test_case;
}

/* The first whose name does not sort before the pattern's fixed part. */
static size_t first_original_from(const char *pattern)
{
    const size_t length = strcspn(pattern, "*");
    size_t low = 0, high = original_count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (strncmp(originals[middle].name, pattern, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_replays(struct test_case replay, const char *patterns)
{
    char pattern[MAX_NEED_LENGTH];
    while (next_token(&patterns, " ", pattern, sizeof pattern)) {
        replay.source = NULL;
        for (size_t i = first_original_from(pattern);
             i < original_count && matches(pattern, originals[i].name); i++) {
            replay.source = &originals[i];
            add_case(replay);
        }
        if (!replay.source)
            reject(replay.family->name, "replays the unknown case", pattern);
    }
}

static bool is_replay(const struct case_family *family)
{
    return strstr(family->name, "{source}");
}

static void add_combinations(struct test_case *test_case, const struct variant *const *lists,
                             size_t axis)
{
    if (axis == MAX_AXES || !lists[axis]) {
        if (!is_replay(test_case->family))
            add_case(*test_case);
        add_replays(*test_case, test_case->family->sources);
        for (size_t i = 0; i < axis && is_replay(test_case->family); i++)
            add_replays(*test_case, test_case->variants[i]->sources);
        return;
    }
    for (const struct variant *variant = lists[axis]; variant->name; variant++) {
        test_case->variants[axis] = variant;
        add_combinations(test_case, lists, axis + 1);
    }
}

static int compare_cases(const void *a, const void *b)
{
    return strcmp(((const struct test_case *)a)->name, ((const struct test_case *)b)->name);
}

static void add_families(bool replays)
{
    for (const struct registration *entry = registrations; entry; entry = entry->next) {
        if (is_replay(entry->family) != replays)
            continue;
        const struct axis *axes = entry->family->axes;
        const struct variant *lists[MAX_AXES];
        for (size_t i = 0; i < MAX_AXES; i++)
            lists[i] = axes[i].generate ? axes[i].generate() : axes[i].variants;
        add_combinations(&(struct test_case){.family = entry->family}, lists, 0);
    }
}

/* Sorting all again would be the slowest step of starting up. */
static void merge_in_replays(void)
{
    struct test_case *replay = cases + original_count, *end = cases + case_count;
    qsort(replay, (size_t)(end - replay), sizeof *cases, compare_cases);
    struct test_case *next = cases;
    for (size_t i = 0; i < original_count; i++) {
        while (replay < end && compare_cases(replay, &originals[i]) < 0)
            *next++ = *replay++;
        *next++ = originals[i];
    }
}

static void build_cases(void)
{
    add_families(false);
    if (!cases)
        return;
    qsort(cases, case_count, sizeof *cases, compare_cases);
    original_count = case_count;
    originals =
        memcpy(must_allocate(case_count * sizeof *cases), cases, case_count * sizeof *cases);
    add_families(true);
    merge_in_replays();
    for (size_t i = 1; i < case_count; i++)
        if (compare_cases(&cases[i - 1], &cases[i]) == 0)
            reject(cases[i].name, "is declared", "twice");
}

const struct test_case *all_cases(size_t *count)
{
    if (!cases)
        build_cases();
    *count = case_count;
    return cases;
}

const struct test_case *case_find(const char *name)
{
    size_t count;
    const struct test_case *all = all_cases(&count);
    return all ? bsearch(&(struct test_case){.name = name}, all, count, sizeof *all, compare_cases)
               : NULL;
}
