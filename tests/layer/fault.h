/* Declaring faults: named changes to a real driver. See docs/faults.md. */
#pragma once

#include <string.h>

#include "framework/commands.h"
#include "framework/text.h"
#include "layer_signatures.h"
#include "tests/layer/core/edit.h"
#include "tests/layer/core/objects.h"
#include "tests/layer/core/reports.h"
#include "tests/layer/core/spirv.h"

#define MAX_FAULT_ROWS 6

enum fault_kind {
    FAULT_BROKEN,    /* nearly right: the cases of its feature must fail */
    FAULT_IDLE,      /* drops work: no case that lost some may pass */
    FAULT_DIFFERENT, /* correct but unusual: no case may fail */
    FAULT_MANUAL,    /* has no test of its own; other tests or faults select it */
    FAULT_EXCUSE,    /* see NO_FAULT */
};

/* One descriptor being written. Exactly one of the pointers is set. */
struct written_descriptor {
    VkDescriptorType type;
    bool pushed;
    VkDescriptorBufferInfo *buffer;
    VkDescriptorImageInfo *image;
    VkBufferView *texel_view;
};

/* Lists in strings are separated by spaces. */
struct fault {
    const char *name; /* "feature.what_is_wrong" */
    enum fault_kind kind;
    const char *caught_by; /* features or case groups that must each catch it; default: its root */
    const char *filter;    /* globs that narrow those cases, to keep the test fast */
    const char *driver;    /* default: lavapipe-25 */
    const char *reason;    /* for NO_FAULT */
    const char *includes;  /* other faults to select with this one */
    int64_t value;         /* for hooks that several faults share: see current_fault */

    /* Commands. A hook covers all spellings of its command. */
    struct commands hooks;
    const char *drops; /* globs of commands that do nothing and succeed: "CmdSetLineWidth" */
    void (*on_drop)(void);
    const char *ignored_features; /* accepted by vkCreateDevice, but left off */

    /* Each gets a copy to change. */
    void (*graphics_pipeline)(VkGraphicsPipelineCreateInfo *);
    void (*compute_pipeline)(VkComputePipelineCreateInfo *);
    void (*shader_stage)(VkPipelineShaderStageCreateInfo *); /* of either kind of pipeline */
    void (*sampler)(VkSamplerCreateInfo *);
    void (*image)(VkImageCreateInfo *);
    void (*image_view)(VkImageViewCreateInfo *);
    void (*buffer_view)(VkBufferViewCreateInfo *);
    void (*descriptor)(struct written_descriptor *); /* updates and pushes, but not templates */
    void (*memory_requirements)(VkMemoryRequirements *, const VkImageCreateInfo *image_or_null);

    /* Shaders. */
    struct spirv_swap swaps[MAX_FAULT_ROWS];
    void (*spirv)(struct spirv *);
    VkShaderStageFlags stages; /* limits both to shaders of these stages */

    /* Queries. Each field covers a command and its `2` form. */
    struct report reports[MAX_FAULT_ROWS];
    struct format_report formats[MAX_FAULT_ROWS];
    const char *hidden_extensions;
    void (*reshape)(struct snapshot *); /* version, extensions, features and properties at once */
    void (*reported_struct)(struct reported_struct *); /* each feature and property struct */
    void (*properties)(VkPhysicalDeviceProperties *);
    void (*memory_properties)(VkPhysicalDeviceMemoryProperties *);
    void (*queue_family)(VkQueueFamilyProperties *);
    void (*extension)(VkExtensionProperties *); /* a specVersion of 0 hides it */
    void (*format)(VkFormat, VkFormatProperties3 *);
    VkResult (*image_format)(VkPhysicalDevice, const VkPhysicalDeviceImageFormatInfo2 *,
                             VkImageFormatProperties *); /* only where the driver supports it */
    const char *only_query; /* limits all of these to one command: "GetPhysicalDeviceFeatures2" */
};

/* FAULT("feature.what_is_wrong", .hooks.CmdDraw = function, ...); */
#define FAULT(...) FAULT_AT_LINE(__LINE__, __VA_ARGS__)

/* A fault that runs one statement on a command's arguments, named as in the specification:
 * ARGUMENT_FAULT("multiDrawIndirect.one_draw", CmdDrawIndirect, drawCount = 1, .filter = ...); */
#define ARGUMENT_FAULT(...) ARGUMENT_FAULT_AT_LINE(__LINE__, __VA_ARGS__, )

/* States why no fault can be injected for a feature that has behaviour cases. */
#define NO_FAULT(feature, why) FAULT(feature, .kind = FAULT_EXCUSE, .reason = (why))

/* HOOK(CmdDraw, function) { ... } defines a hook with the specification's parameter names, and
 * PASS_ON(CmdDraw) calls the next layer with their current values. */
#define HOOK(command, function) static SIGNATURE_##command(function)
#define PASS_ON(command) next.command ARGUMENTS_##command

/* Defines a hook that runs one statement and then passes the call on. */
#define TWEAK(command, function, ...)                                                              \
    HOOK(command, function)                                                                        \
    {                                                                                              \
        __VA_ARGS__;                                                                               \
        return PASS_ON(command);                                                                   \
    }                                                                                              \
    struct fault

/* What lies below the running hook: the faults selected after it, then the driver. */
extern const struct commands next;

/* The fault whose hook is running, and that hook's first argument: a device, for example. */
const struct fault *current_fault(void);
const void *current_dispatchable(void);

/* Prints the message and aborts, for a mistake in a fault or in the program above the layer. */
_Noreturn void layer_abort(const char *message, ...) PRINTF_LIKE(1);

/* Whether `name` matches one of the space-separated globs. NULL holds none. */
bool listed(const char *globs, const char *name);

#define MAYBE_UNUSED __attribute__((unused))

#define FAULT_AT_LINE(line, ...) FAULT_NUMBERED(line, __VA_ARGS__)
#define FAULT_NUMBERED(line, ...)                                                                  \
    static const struct fault fault_##line;                                                        \
    __attribute__((constructor)) static void register_##line(void)                                 \
    {                                                                                              \
        fault_register(&fault_##line);                                                             \
    }                                                                                              \
    static const struct fault fault_##line = {__VA_ARGS__}
#define ARGUMENT_FAULT_AT_LINE(line, ...) ARGUMENT_FAULT_NUMBERED(line, __VA_ARGS__)
#define ARGUMENT_FAULT_NUMBERED(line, name, command, statement, ...)                               \
    TWEAK(command, tweak_##line, statement);                                                       \
    FAULT_NUMBERED(line, name, .hooks.command = tweak_##line, __VA_ARGS__)

void fault_register(const struct fault *fault);
