#include "framework/vertex_log.h"

#include <string.h>

#include "framework/image_transfer.h"

struct vertex_log *vertex_log_begin(struct test *t, const char *logs, uint32_t slots,
                                    const struct pipeline_desc *desc)
{
    struct pipeline_desc complete = *desc;
    complete.pass = probe_pass_create(t, slots);
    complete.vertex = test_format(t, "common/vertex_log.%s.vert", logs);
    complete.fragment = "probe/result.frag";
    complete.state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;

    struct vertex_log *log = NEW(t, struct vertex_log, 1);
    *log = (struct vertex_log){complete.pass, pipeline_create_described(t, &complete), slots};
    pass_begin(t, log->pass);
    pipeline_bind(t, log->pipeline);
    return log;
}

void vertex_log_run(struct test *t, const struct vertex_log *log, uint32_t slot,
                    uint32_t first_vertex, uint32_t first_instance)
{
    push_constants(t, log->pipeline, WORDS(slot, log->slots, first_vertex, 1, first_instance));
}

void vertex_log_single(struct test *t, const struct vertex_log *log, uint32_t slot)
{
    push_constants(t, log->pipeline, WORDS(slot, log->slots, 0, 0, 0));
}

const struct uvec4 *vertex_log_end(struct test *t, const struct vertex_log *log)
{
    pass_end(t, log->pass);
    return image_read_bytes(t, log->pass->color[0]);
}

const struct variant index_types[] = {
    {"uint8", VK_INDEX_TYPE_UINT8, "indexTypeUint8"},
    {"uint16", VK_INDEX_TYPE_UINT16},
    {"uint32", VK_INDEX_TYPE_UINT32},
    {0},
};

uint32_t index_size(VkIndexType type)
{
    return type == VK_INDEX_TYPE_UINT32 ? 4 : type == VK_INDEX_TYPE_UINT16 ? 2 : 1;
}

struct buffer *index_buffer_create(struct test *t, VkIndexType type, const uint32_t *indices,
                                   size_t count)
{
    const size_t size = index_size(type);
    uint8_t *bytes = NEW(t, uint8_t, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy(bytes + i * size, &indices[i], size);
    return buffer_create(t, .size = count * size, .data = bytes,
                         .usage = VK_BUFFER_USAGE_INDEX_BUFFER_BIT);
}
