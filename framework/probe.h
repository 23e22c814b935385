/* Runs one GLSL function in any shader stage and brings back what it returns.
 *
 * A .probe file defines `uvec4 probe(uint index)`. Graphics stages return it through a colour
 * attachment, so they need no feature beside the stage itself. They may call it more than once for
 * an index. The compute, task and mesh stages use set 1, with one storage buffer, and workgroups
 * of 32. */
#pragma once

#include "framework/pipeline.h"

#define MAX_PROBES 4096

struct uvec4 {
    uint32_t v[4];
};

/* Axes for a case's "stage". Each value is a VkShaderStageFlagBits. The `storing` ones also need
 * the feature that lets the stage write to buffers and images. */
extern const struct variant main_stages[], main_storing_stages[]; /* compute, vertex, fragment */
extern const struct variant all_stages[], all_storing_stages[];   /* with tessellation, geometry */
extern const struct variant workgroup_stages[];                   /* compute, task, mesh */

/* probe(t, stage, "area/name", count, .bindings = ..., ...) takes the members of pipeline_desc,
 * submits, and returns the results for the indices below `count`. */
#define probe(t, stage, name, count, ...)                                                          \
    probe_described(t, stage, name, count, PIPELINE_DESC(__VA_ARGS__))
const struct uvec4 *probe_described(struct test *t, VkShaderStageFlagBits stage, const char *name,
                                    uint32_t count, const struct pipeline_desc *desc);

/* The same in two steps, for a case that acts between recording and submission. A graphics stage
 * draws into .pass, if that is given. */
struct recorded_probe {
    struct buffer *buffer;
    struct image *image;
};
#define probe_record(t, stage, name, count, ...)                                                   \
    probe_record_described(t, stage, name, count, PIPELINE_DESC(__VA_ARGS__))
struct recorded_probe probe_record_described(struct test *t, VkShaderStageFlagBits stage,
                                             const char *name, uint32_t count,
                                             const struct pipeline_desc *desc);
const struct uvec4 *probe_results(struct test *t, struct recorded_probe recorded);

/* A row of `count` poisoned uvec4 pixels, for a case that brings its own shaders. */
struct pass *probe_pass_create(struct test *t, uint32_t count);

/* Records a row of workgroups of NAME.comp, NAME.task or NAME.mesh; see probe/workgroup.glsl. */
void run_workgroups(struct test *t, VkShaderStageFlagBits stage, const char *name, uint32_t count,
                    const struct pipeline_desc *desc);
