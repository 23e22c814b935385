/* What the framework's own files share. Cases and the runner never include this. */
#pragma once

#include <setjmp.h>

#include "framework/cache.h"
#include "framework/plan.h"
#include "framework/session.h"
#include "framework/test.h"

/* The newest version whose rules the cases know. */
#define NEWEST_VERSION VK_API_VERSION_1_4

struct device {
    VkDevice handle;
    struct plan plan;
    struct commands vk;
    VkQueue queue;
    uint32_t queue_family;
    struct cache cache;
    bool is_custom; /* serves one case only */
};

struct session {
    struct session_options options;
    void *loader;
    PFN_vkGetInstanceProcAddr get_instance_command;
    VkInstance instance;
    uint32_t instance_version;
    uint32_t instance_extensions[API_EXTENSION_COUNT]; /* revision of each enabled one */
    VkDebugUtilsMessengerEXT messenger;
    struct text validation_messages;
    struct commands vk;
    uint32_t device_count;
    VkPhysicalDevice physical_devices[MAX_DEVICES], physical_device;
    struct device_identity identities[MAX_DEVICES];
    struct snapshot snapshot;
    struct device device;
};

struct cleanup {
    void (*run)(struct test *, void *);
    void *data;
    struct cleanup *next;
};

struct test_state {
    struct session *session;
    struct outcome *outcome;
    const struct plan *plan;
    jmp_buf end;
    struct cleanup *cleanups;
    struct text action, notes;
    const char *rule;
    uint32_t checks, failures, warnings;
    uint64_t memory_used;
    struct memory *mapped_memories;
    VkCommandPool command_pool;
    VkCommandBuffer setup_cmd; /* runs before t->cmd, so resources can be made inside a pass */
    const struct pass *open_pass;
    bool only_dynamic_rendering; /* for every pass, whatever the case asks for */
    struct replay_layer *replay_layers;
};

/* instance.c */
bool instance_create(struct session *session, struct text *error);
void instance_load_commands(struct session *session, uint32_t device_version);
void instance_destroy(struct session *session);

/* query.c: fills what identifies a device, or all that it reports. */
void query_identity(struct session *session, uint32_t index);
void query_snapshot(struct session *session, VkPhysicalDevice device, struct snapshot *snapshot);

/* device.c: gives the case a device with its needs, reusing the last one if it is the same. */
void device_prepare(struct test *t, const struct plan *plan);
void device_destroy(struct device *device);

/* test.c */
void test_execute(struct test *t, void (*body)(struct test *));
struct test *running_test(void);
void test_record_failure(struct test *t, const char *message);

/* submit.c */
void recording_start(struct test *t);
void barrier_in(struct test *t, VkCommandBuffer cmd);
void require_no_open_pass(struct test *t, const char *operation);

/* rule_link.c */
void rule_link(const char *rule, char *url, size_t url_size);
