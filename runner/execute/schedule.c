#include "runner/execute/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "framework/text.h"

struct entry {
    const struct test_case *test_case;
    size_t index; /* by name */
};

struct span {
    size_t next, end;
};

struct schedule {
    const struct test_case *const *cases;
    size_t count, remaining;
    bool *taken;           /* by name */
    struct entry *entries; /* by needs, then by name */
    size_t unclaimed;      /* the first entry that no worker has claimed */
    struct span *claims;
    unsigned workers;
    size_t sample_root, samples;
};

static int compare_entries(const void *first, const void *second)
{
    const struct entry *a = first, *b = second;
    int order = strcmp(a->test_case->needs, b->test_case->needs);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

struct schedule *schedule_create(const struct test_case *const *cases, size_t count,
                                 unsigned workers)
{
    struct schedule *schedule = must_allocate(sizeof *schedule);
    *schedule = (struct schedule){.cases = cases,
                                  .count = count,
                                  .remaining = count,
                                  .taken = must_allocate(count * sizeof(bool)),
                                  .entries = must_allocate(count * sizeof(struct entry)),
                                  .claims = must_allocate(workers * sizeof(struct span)),
                                  .workers = workers};
    for (size_t i = 0; i < count; i++)
        schedule->entries[i] = (struct entry){cases[i], i};
    qsort(schedule->entries, count, sizeof *schedule->entries, compare_entries);
    return schedule;
}

static struct span claim_group(struct schedule *schedule)
{
    struct span group = {schedule->unclaimed, schedule->unclaimed};
    const char *needs = schedule->entries[group.next].test_case->needs;
    while (group.end < schedule->count &&
           !strcmp(schedule->entries[group.end].test_case->needs, needs))
        group.end++;
    schedule->unclaimed = group.end;
    return group;
}

static struct span take_over_half(struct schedule *schedule)
{
    struct span *largest = schedule->claims;
    for (struct span *claim = largest; claim < schedule->claims + schedule->workers; claim++)
        if (claim->end - claim->next > largest->end - largest->next)
            largest = claim;
    struct span half = {largest->next + (largest->end - largest->next) / 2, largest->end};
    largest->end = half.next;
    return half;
}

static const struct test_case *take(struct schedule *schedule, size_t index)
{
    schedule->taken[index] = true;
    schedule->remaining--;
    return schedule->cases[index];
}

const struct test_case *schedule_next(struct schedule *schedule, unsigned worker)
{
    struct span *claim = &schedule->claims[worker];
    while (schedule->remaining) {
        if (claim->next == claim->end)
            *claim = schedule->unclaimed < schedule->count ? claim_group(schedule)
                                                           : take_over_half(schedule);
        size_t index = schedule->entries[claim->next++].index;
        if (!schedule->taken[index])
            return take(schedule, index);
    }
    return NULL;
}

const struct test_case *schedule_sample(struct schedule *schedule)
{
    while (schedule->remaining) {
        size_t start = schedule->sample_root, size = 1;
        while (start + size < schedule->count &&
               !strcmp(schedule->cases[start + size]->root, schedule->cases[start]->root))
            size++;
        schedule->sample_root = (start + size) % schedule->count;
        /* Steps of the golden ratio never land near each other. */
        size_t offset = ++schedule->samples * 618 % 1000 * size / 1000;
        for (size_t i = 0; i < size; i++)
            if (!schedule->taken[start + (offset + i) % size])
                return take(schedule, start + (offset + i) % size);
    }
    return NULL;
}

void schedule_free(struct schedule *schedule)
{
    free(schedule->taken);
    free(schedule->entries);
    free(schedule->claims);
    free(schedule);
}
