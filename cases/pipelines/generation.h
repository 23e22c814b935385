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
    BOUND_SHADERS = 1 << 10, /* shader objects, without a set */
    CONDITIONAL = 1 << 11,   /* a predicate lets it run, and another discards a second execution */
    CAPTURED = 1 << 12,      /* by transform feedback */
    NUMBERED = 1 << 13,      /* the vertex shader reads DrawIndex */
    WITH_TASK = 1 << 14,
    SPREAD = 1 << 15, /* empty sequences lie between the others, and outnumber 16 bits */
    ANY_SHADER_OBJECTS = SHADER_SET | BOUND_SHADERS,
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
        VkTraceRaysIndirectCommand2KHR rays;
    } action;
};

struct generation {
    uint32_t options, max_draws;
    VkIndirectCommandsTokenTypeEXT action;
    struct pipeline_desc desc;
    struct buffer *vertices, *indices; /* bound beforehand, with a stride of 4 and 16-bit indices */
    struct buffer *captured;
    struct pipeline *ray_pipeline;        /* instead of one from `desc` */
    struct sequence sequences[SEQUENCES]; /* generation_run chooses their shaders */
};

/* Records the work, in a pass of its own if it draws. */
void generation_run(struct test *t, const struct generation *generation);

uint32_t sequences_executed(uint32_t options);

/* The place of a sequence in the stream. */
uint32_t sequence_index(uint32_t options, uint32_t sequence);

/* The specialization constant of the shaders of a sequence. */
uint32_t shader_constant(uint32_t options, uint32_t sequence, VkShaderStageFlagBits stage);

VkDeviceAddress address_of_copy(struct test *t, const void *data, size_t size,
                                VkBufferUsageFlags usage);
