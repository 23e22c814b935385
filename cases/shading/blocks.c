#include "cases/shading/blocks.h"

#define BLOCK_OFFSET 256 /* a multiple of every legal alignment */

const struct uvec4 *probe_block(struct test *t, const char *shader, const char *class,
                                struct bytes block, uint32_t count)
{
    if (strcmp(class, "push") == 0)
        return probe(t, param(t, "stage"), shader, count, .push = block);
    if (strcmp(class, "address") == 0) {
        const VkDeviceAddress address =
            buffer_address(t, buffer_create(t, .size = block.size, .data = block.data,
                                            .usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT));
        return probe(t, param(t, "stage"), shader, count, .push = BYTES(address));
    }
    struct buffer *buffer = buffer_create(t, .size = BLOCK_OFFSET + block.size,
                                          .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    buffer_write(t, buffer, BLOCK_OFFSET, block.data, block.size);
    struct descriptor descriptor = storage_buffer(buffer, .offset = BLOCK_OFFSET);
    if (strcmp(class, "uniform") == 0)
        descriptor.type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    return probe(t, param(t, "stage"), shader, count, .bindings = bindings_create(t, descriptor));
}
