#include "cases/draws/capture.h"

const VkPhysicalDeviceTransformFeedbackPropertiesEXT *capture_limits(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_PROPERTIES_EXT);
}

struct pass *capture_pass(struct test *t)
{
    return pass_create(t, .width = CAPTURE_SIDE, .height = CAPTURE_SIDE,
                       .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
}

struct buffer *capture_buffer(struct test *t, VkDeviceSize size)
{
    return buffer_create(t, .size = size,
                         .usage = VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT |
                                  VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT |
                                  VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                                  VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

void capture_bind(struct test *t, uint32_t binding, const struct buffer *buffer,
                  VkDeviceSize offset, VkDeviceSize size)
{
    t->vk->CmdBindTransformFeedbackBuffersEXT(t->cmd, binding, 1, &buffer->handle, &offset, &size);
}

void capture_bind_all(struct test *t, struct buffer *const *buffers, uint32_t count)
{
    VkBuffer *handles = NEW(t, VkBuffer, count);
    for (uint32_t i = 0; i < count; i++)
        handles[i] = buffers[i]->handle;
    t->vk->CmdBindTransformFeedbackBuffersEXT(t->cmd, 0, count, handles,
                                              NEW(t, VkDeviceSize, count), NULL);
}

void capture_begin(struct test *t)
{
    t->vk->CmdBeginTransformFeedbackEXT(t->cmd, 0, 0, NULL, NULL);
}

void capture_end(struct test *t)
{
    t->vk->CmdEndTransformFeedbackEXT(t->cmd, 0, 0, NULL, NULL);
}

struct captured captured_read(struct test *t, struct buffer *buffer)
{
    return (struct captured){buffer_read(t, buffer), buffer->size};
}

/* Which of the corners must come first, or else the one that did. */
static uint32_t leading_corner(const struct captured *captured, const uint32_t *corners,
                               uint32_t count, uint32_t provoking, uint32_t first_found)
{
    const uint32_t sought = captured->ordered ? provoking : first_found;
    const bool last =
        captured->ordered && captured->mode == VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT;
    for (uint32_t i = 0; i < count; i++)
        if (corners[i] == sought)
            return i + last;
    return 0;
}

void expect_captured(struct test *t, struct captured *captured, VkPrimitiveTopology topology,
                     uint32_t first, uint32_t count, uint32_t tag)
{
    for (uint32_t i = 0; i < primitive_count(topology, count); i++) {
        uint32_t corners[3], expected[9];
        const uint32_t size = drawn_vertices(topology, count, i, corners);
        if (captured->offset + size * RECORD_BYTES > captured->size)
            test_error(t, "the buffer is too small for what should be captured");
        const uint32_t *actual = captured->words + captured->offset / 4;
        const uint32_t lead =
            leading_corner(captured, corners, size, provoking_vertex(topology, i, captured->mode),
                           actual[0] - first);
        for (uint32_t c = 0; c < size; c++)
            memcpy(&expected[3 * c], (uint32_t[]){first + corners[(lead + c) % size], POISON, tag},
                   RECORD_BYTES);
        expect_words(t, actual, expected, 3 * size,
                     "(vertex, gap, tag) for each corner of the primitive at byte %zu",
                     captured->offset);
        captured->offset += size * RECORD_BYTES;
    }
}

void expect_untouched_to(struct test *t, struct captured *captured, size_t offset)
{
    for (size_t at = captured->offset; at < offset; at += 4)
        if (!expect_equal(t, captured->words[at / 4], POISON,
                          "the word at byte %zu, where nothing should be captured", at))
            break;
    captured->offset = offset;
}

void expect_no_more(struct test *t, struct captured *captured)
{
    expect_untouched_to(t, captured, captured->size);
}

uint32_t pixels_drawn(struct test *t, const struct pass *pass)
{
    const struct picture *picture = image_read(t, pass->color[0]);
    uint32_t count = 0;
    for (size_t i = 0; i < picture->count; i++)
        count += picture->texels[i].v[3] != 0;
    return count;
}
