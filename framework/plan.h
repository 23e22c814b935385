/* Turns a case's needs into the extensions and features to enable: those and no more. */
#pragma once

#include "expected/snapshot.h"
#include "framework/text.h"

struct plan {
    bool features[API_FEATURE_COUNT];
    bool extensions[API_EXTENSION_COUNT]; /* device extensions only */
};

/* `needs` is written as in struct case_family. If the device lacks something, returns false and
 * names it in `missing`. */
bool plan_resolve(const struct snapshot *snapshot, const char *needs, struct plan *plan,
                  struct text *missing);

/* Whether a version, an extension (itself, or promoted to core) or a feature is usable. */
bool plan_enables(const struct snapshot *snapshot, const struct plan *plan, const char *term);

/* Everything that vkCreateDevice reads. It points into itself, so it cannot be moved. */
struct device_request {
    VkDeviceCreateInfo info;
    VkDeviceQueueCreateInfo queues[MAX_QUEUE_FAMILIES]; /* one queue of every family */
    const char *extensions[API_EXTENSION_COUNT];
    void *feature_structs[API_FEATURE_STRUCT_COUNT]; /* NULL where not chained */
};

void device_request_init(struct device_request *request, const struct snapshot *snapshot,
                         const struct plan *plan);

/* Turns on one bit, chaining its struct if that is not yet there. */
void device_request_set(struct device_request *request, const struct feature_spelling *spelling);

void device_request_free(struct device_request *request);
