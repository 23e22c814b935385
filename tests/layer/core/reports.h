/* Changing what a physical device says about itself. */
#pragma once

#include "expected/snapshot.h"

/* A feature or property, in every struct that has a member of that name. */
struct report {
    const char *name; /* "maxViewportDimensions" sets all elements, "...[1]" just one */
    double value;
    const char *only_struct; /* "VkPhysicalDeviceVulkan12Features" */
};

enum format_uses { IN_LINEAR = 1, IN_OPTIMAL = 2, IN_BUFFERS = 4 };

struct format_report {
    VkFormat format;
    VkFormatFeatureFlags2 clear, set;
    unsigned uses; /* enum format_uses; default: all */
};

/* A feature or property struct that the driver has just filled. */
struct reported_struct {
    const struct api_struct *description;
    bool holds_features;
    void *values;
};

double member_get(const struct reported_struct *reported, const struct api_member *member,
                  size_t element);
void member_set(struct reported_struct *reported, const struct api_member *member, size_t element,
                double value);

/* Inside a physical-device query: the device below, after the running fault's .reshape. It is taken
 * once, so the layer serves one physical device, and it lists every instance extension. */
const struct snapshot *presented_device(void);
uint32_t *revision_in(struct snapshot *snapshot, const char *extension);

/* Answers a two-call enumeration from a complete list. */
VkResult enumerate(const void *items, uint32_t count, size_t item_size, uint32_t *out_count,
                   void *out_items);
