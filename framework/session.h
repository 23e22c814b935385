/* The framework as the runner sees it: open a device, run cases on it, get their outcomes. */
#pragma once

#include "expected/snapshot.h"
#include "framework/case.h"
#include "framework/text.h"

#define MAX_DEVICES 64
#define MAX_OUTCOME_IMAGES 3

enum status {
    STATUS_PASS,
    STATUS_WARN,
    STATUS_FLAKE, /* this and STATUS_TIMEOUT are only ever decided by the runner */
    STATUS_SKIP,
    STATUS_FAIL,
    STATUS_CRASH,
    STATUS_TIMEOUT,
    STATUS_ERROR,
};

struct outcome {
    enum status status;
    struct text message; /* may hold any bytes that a driver or layer gave */
    char rule_url[256];  /* of the first broken rule, else of the case's own */
    /* Actual, expected and difference PNGs: file names inside the image directory. */
    char images[MAX_OUTCOME_IMAGES][256];
    uint32_t image_count;
    uint32_t submissions, pipelines_created, devices_created;
    bool device_lost; /* the process should run no further case */
};

/* Strings are terminated, but otherwise as the driver gave them. */
struct device_identity {
    uint32_t index, api_version, driver_version, vendor_id, device_id;
    VkPhysicalDeviceType type;
    char name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    char driver_name[VK_MAX_DRIVER_NAME_SIZE], driver_info[VK_MAX_DRIVER_INFO_SIZE];
    char uuid[37], driver_uuid[37]; /* 8-4-4-4-12 in lower case, or empty */
};

struct session_options {
    bool validate;
    uint64_t memory_budget;      /* bytes that one case may allocate */
    const char *image_directory; /* must exist; NULL writes no images */
};

struct session;

/* Loads the loader and creates an instance. On failure: NULL, and `error` says what to do. */
struct session *session_open(const struct session_options *options, struct text *error);

const struct device_identity *session_devices(const struct session *session, uint32_t *count);

/* Call once, before session_snapshot and session_run. */
void session_select_device(struct session *session, uint32_t index);
const struct snapshot *session_snapshot(const struct session *session);

/* Consecutive cases with equal needs share a VkDevice and its pipelines. The caller frees
 * outcome->message. */
void session_run(struct session *session, const struct test_case *test_case,
                 struct outcome *outcome);

void session_close(struct session *session);
