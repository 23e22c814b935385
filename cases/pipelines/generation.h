/* Commands that the device generates from sequences of tokens (VK_EXT_device_generated_commands).
 * The shaders are shaders/pipelines/generated.*. */
#pragma once

#include "framework/vkfeat.h"

#define TOKEN(name) VK_INDIRECT_COMMANDS_TOKEN_TYPE_##name##_EXT
#define GENERATION_NEEDS "bufferDeviceAddress maintenance5"

enum { SEQUENCES = 6, SHADER_CHOICES = 3, KEPT = 0x700, VERTEX_BINDING = 1 };

/* What a case does beside the plainest use. */
enum generation_options {
    COUNTED = 1 << 0,     /* a count in a buffer stops it early */
    OVERCOUNTED = 1 << 1, /* that count exceeds maxSequenceCount */
    PREPROCESSED = 1 << 2,
    UNORDERED = 1 << 3,
    PIPELINE_SET = 1 << 4, /* each sequence picks its pipeline */
    SHADER_SET = 1 << 5,   /* or its shader objects */
    CHAINED_LAYOUT = 1 << 6,
    BINDS_VERTICES = 1 << 7,
    BINDS_INDICES = 1 << 8,
    DXGI_INDICES = 1 << 9,
};

/* The data of all tokens. Those that a layout lacks are gaps in its stream. */
struct sequence {
    uint32_t shaders[2];
    uint32_t word, index_placeholder;
    VkBindVertexBufferIndirectCommandEXT vertices;
    VkBindIndexBufferIndirectCommandEXT indices;
    union {
        VkDispatchIndirectCommand dispatch;
        VkDrawIndirectCommand draw;
        VkDrawIndexedIndirectCommand indexed;
        VkDrawIndirectCountIndirectCommandEXT counted;
    } action;
};

struct generation {
    uint32_t options, max_draws;
    VkIndirectCommandsTokenTypeEXT action;
    struct pipeline_desc desc;
    struct buffer *vertices, *indices; /* bound beforehand, with a stride of 4 and 16-bit indices */
    struct sequence sequences[SEQUENCES]; /* the shaders are filled in */
};

/* Records the work, in a pass of its own if it draws. */
void generation_run(struct test *t, struct generation *generation);

uint32_t sequences_executed(uint32_t options);

/* The specialization constant of the shaders of a sequence. */
uint32_t shader_constant(uint32_t options, uint32_t sequence, VkShaderStageFlagBits stage);

VkDeviceAddress address_of_copy(struct test *t, const void *data, size_t size,
                                VkBufferUsageFlags usage);
