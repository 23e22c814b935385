/* The order in which workers get cases. */
#pragma once

#include "framework/case.h"

struct schedule;

/* `cases` is sorted by name and must outlive the schedule. */
struct schedule *schedule_create(const struct test_case *const *cases, size_t count,
                                 unsigned workers);

/* Keeps a worker on neighbouring cases with equal needs, which share a device and pipelines.
 * Like schedule_sample, it returns NULL once every case has been handed out. */
const struct test_case *schedule_next(struct schedule *schedule, unsigned worker);

/* A case as unlike the last samples as can be: from each root in turn. */
const struct test_case *schedule_sample(struct schedule *schedule);

void schedule_free(struct schedule *schedule);
