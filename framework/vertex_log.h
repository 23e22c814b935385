/* Shows what vertex shaders received: each vertex becomes one pixel, its slot, of a row. */
#pragma once

#include "framework/probe.h"

struct vertex_log {
    struct pass *pass;
    struct pipeline *pipeline;
    uint32_t slots;
};

/* `logs` is "indices" for (VertexIndex, InstanceIndex, 0, 0), or "uints" or "floats" for the bits
 * of attribute 0. `desc` gives the vertex input and any other state. Begins the pass. */
struct vertex_log *vertex_log_begin(struct test *t, const char *logs, uint32_t slots,
                                    const struct pipeline_desc *desc);

/* The next draw's vertices, or its instances, fill the slots from `slot` on. */
void vertex_log_run(struct test *t, const struct vertex_log *log, uint32_t slot,
                    uint32_t first_vertex, uint32_t first_instance);

/* The next draw goes to `slot`, whatever its vertex index. */
void vertex_log_single(struct test *t, const struct vertex_log *log, uint32_t slot);

/* Ends the pass and submits. Slots that nothing was drawn to hold POISON. */
const struct uvec4 *vertex_log_end(struct test *t, const struct vertex_log *log);

/* Variants for an axis of VkIndexType. */
extern const struct variant index_types[];

uint32_t index_size(VkIndexType type);

/* An index buffer that holds each value cut to the type's width. */
struct buffer *index_buffer_create(struct test *t, VkIndexType type, const uint32_t *indices,
                                   size_t count);
