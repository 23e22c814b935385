/* Finding and choosing the device, without loading a driver into this process. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "framework/session.h"
#include "runner/execute/worker.h"
#include "runner/input/options.h"

struct survey {
    struct device_identity devices[MAX_DEVICES];
    uint32_t device_count, chosen;
    bool answered; /* its process neither crashed nor hung */
    char error[2048];
    char supported[65536]; /* the chosen device's versions, extensions and features, by spaces */
};

/* Refuses if there is no loader, no driver or no such device. The caller frees the survey.
 * Loading a driver is slow, so given `worker`, the process that looked stays on as one. */
struct survey *survey_devices(const struct options *options, const struct session_options *session,
                              struct worker *worker);

void describe_devices(const struct device_identity *devices, uint32_t count, struct text *text);

/* The "device" and "driver" objects of the results' header. */
json_t *device_to_json(const struct device_identity *device);
json_t *driver_to_json(const struct device_identity *device);
