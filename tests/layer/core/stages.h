/* The inside of the layer. A call descends through stages, each a table of hooks: those of the
 * selected faults, then object tracking, then the link to the driver. */
#pragma once

#include "tests/layer/fault.h"

#define SLOT(command) (offsetof(struct commands, command) / sizeof(PFN_vkVoidFunction))
#define SLOT_COUNT (sizeof(struct commands) / sizeof(PFN_vkVoidFunction))

PFN_vkVoidFunction command_in_slot(const struct commands *commands, size_t slot);

/* faults.c */
const struct fault *const *all_faults(size_t *count); /* sorted by name */
bool faults_select(const char *names);                /* says why if it fails */

/* stages.c */
struct call {
    PFN_vkVoidFunction function; /* NULL if the command is dropped */
    size_t caller_depth;
    const void *caller_dispatchable;
};

void stage_add(const struct fault *fault, const struct commands *hooks, const char *drops);
bool slot_is_hooked(size_t slot);
struct call call_begin(size_t slot, const void *dispatchable);
void call_end(struct call call);

/* Each turns some fields of a fault into hooks. */
void add_creation_stage(const struct fault *fault);
void add_descriptor_stage(const struct fault *fault);
void add_shader_stage(const struct fault *fault);
void add_report_stage(const struct fault *fault);
void add_format_stage(const struct fault *fault);
void add_requirement_stage(const struct fault *fault);
void add_tracking_stage(void);

/* Whether the running fault's .only_query lets it change this command. */
bool changes_query(const char *command);

/* reports.c */
VkExtensionProperties *extensions_below(VkPhysicalDevice device, uint32_t *count);

/* reshape.c */
void present_struct(struct reported_struct *reported);
VkExtensionProperties *presented_extensions(uint32_t *count);

/* loader.c */
PFN_vkVoidFunction driver_command(size_t slot, const void *dispatchable);

/* spirv.c */
struct spirv *spirv_parse(const uint32_t *words, size_t size);
const uint32_t *spirv_assemble(const struct spirv *module, size_t *size);

void scratch_release(void);
size_t structure_size(VkStructureType type); /* 0 if unknown */
