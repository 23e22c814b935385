/* The running case: its device, its parameters, and the ways in which it can end. */
#pragma once

#include "expected/snapshot.h"
#include "framework/case.h"
#include "framework/commands.h"
#include "framework/text.h"

struct test {
    const struct test_case *test_case;
    const struct commands *vk;
    const struct snapshot *snapshot;
    const VkPhysicalDeviceLimits *limits;
    VkInstance instance;
    VkPhysicalDevice physical_device;
    /* The rest is unset in a case declared with .no_device, and at first with .own_device. */
    VkDevice device;
    VkQueue queue; /* graphics and compute, or compute on a device without graphics */
    uint32_t queue_family;
    VkCommandBuffer cmd; /* always recording; submit() runs it */
    struct test_state *state;
};

/* The case's variant on the named axis. */
int64_t param(struct test *t, const char *axis);
const char *param_name(struct test *t, const char *axis);
const void *param_data(struct test *t, const char *axis);

/* Each ends the case at once. A failure recorded earlier outranks a skip. */
_Noreturn void test_skip(struct test *t, const char *reason, ...) PRINTF_LIKE(2);
_Noreturn void test_fail(struct test *t, const char *message, ...) PRINTF_LIKE(2);
_Noreturn void test_error(struct test *t, const char *our_mistake, ...) PRINTF_LIKE(2);

/* Suspicious, yet not clearly forbidden. The case goes on. */
void test_warn(struct test *t, const char *message, ...) PRINTF_LIKE(2);

/* Information that goes with any status, such as how far a case went. */
void test_note(struct test *t, const char *message, ...) PRINTF_LIKE(2);

/* Until the next call, failures and warnings start with this account of what was done. */
void test_doing(struct test *t, const char *action, ...) PRINTF_LIKE(2);

/* From here on, failures cite this rule instead of the case's own. */
void test_rule(struct test *t, const char *rule);

/* Ends the case on a negative result: out of memory skips, a lost device counts as a crash and
 * anything else fails. Returns the result otherwise. */
VkResult check_result(struct test *t, VkResult result, const char *command);
#define VK(t, command, ...) check_result(t, (t)->vk->command(__VA_ARGS__), "vk" #command)

/* Whether a feature, extension or version can be used on t->device. */
bool test_enabled(struct test *t, const char *term);

/* For an .own_device case, which must change how its device is made. `queue` is that of
 * t->queue_family. On success the case goes on like any other. */
typedef void device_adjustment(struct test *t, VkDeviceCreateInfo *info,
                               VkDeviceQueueCreateInfo *queue);
VkResult test_create_device(struct test *t, device_adjustment *adjust);

/* A property struct of the device; skips the case if the device lacks it. */
const void *test_properties(struct test *t, VkStructureType type);

/* Zeroed memory and strings that last until the case ends. */
void *test_allocate(struct test *t, size_t size) __attribute__((returns_nonnull));
const char *test_format(struct test *t, const char *format, ...) PRINTF_LIKE(2);
#define NEW(t, type, count) ((type *)test_allocate(t, sizeof(type) * (count)))

/* Runs when the case ends, last registered first, once the device is idle. Must not end the case.
 */
void test_defer(struct test *t, void (*cleanup)(struct test *, void *), void *data);

/* DESTROY_LATER(t, DestroyQueryPool, pool): for any command shaped (device, handle, allocator). */
#define DESTROY_LATER(t, command, handle)                                                          \
    test_destroy_later(t, (PFN_vkVoidFunction)(t)->vk->command, (uint64_t)(handle))
void test_destroy_later(struct test *t, PFN_vkVoidFunction destroy, uint64_t handle);
