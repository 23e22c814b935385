/* legacyVertexAttributes: with dynamic vertex input, attributes may lie at any address and stride,
 * and need not have the shader's numeric type. */
#include "framework/vkfeat.h"

#define VERTICES 6
#define BUFFER_BYTES 2048

/* A driver may compile code for each, so the cases for other types take only the first two. */
static const struct placement {
    uint32_t bound_at, offset, stride;
} placements[] = {{0, 0, 16}, {5, 6, 255}, {1, 0, 16}, {2, 0, 16}, {0, 3, 20},
                  {0, 0, 17}, {0, 0, 18},  {2, 1, 3},  {3, 0, 0}};

/* Any run of these bytes is a normal float of 16 or 32 bits. */
static const uint8_t *buffer_contents(struct test *t)
{
    uint8_t *bytes = NEW(t, uint8_t, BUFFER_BYTES);
    for (uint32_t i = 0; i < BUFFER_BYTES; i++)
        bytes[i] = (uint8_t)((scramble(i) & 0xb7) | 0x08);
    return bytes;
}

/* Odd placements step by instance. */
static const struct uvec4 *fetch(struct test *t, const char *logs, VkFormat format,
                                 const uint8_t *bytes, uint32_t count)
{
    require_buffer_format(t, format, VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT);
    const struct buffer *buffer = buffer_create(t, .size = BUFFER_BYTES, .data = bytes,
                                                .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    const struct vertex_log *log =
        vertex_log_begin(t, logs, VERTICES * LENGTH(placements),
                         PIPELINE_DESC(.state.dynamic = {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT}));
    for (uint32_t i = 0; i < count; i++) {
        t->vk->CmdSetVertexInputEXT(
            t->cmd, 1,
            &(VkVertexInputBindingDescription2EXT){
                VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT, NULL, 0,
                placements[i].stride,
                i % 2 ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX, 1},
            1,
            &(VkVertexInputAttributeDescription2EXT){
                VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT, NULL, 0, 0, format,
                placements[i].offset});
        t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer->handle,
                                    &(VkDeviceSize){placements[i].bound_at});
        vertex_log_run(t, log, VERTICES * i, 0, 0);
        t->vk->CmdDraw(t->cmd, i % 2 ? 1 : VERTICES, i % 2 ? VERTICES : 1, 0, 0);
    }
    return vertex_log_end(t, log);
}

static const uint8_t *element(const uint8_t *bytes, uint32_t slot)
{
    const struct placement *at = &placements[slot / VERTICES];
    return bytes + at->bound_at + at->offset + slot % VERTICES * at->stride;
}

static void fetches_from_any_address(struct test *t)
{
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const bool integer = format_is_integer(format);
    const uint8_t *bytes = buffer_contents(t);
    const struct uvec4 *slots =
        fetch(t, integer ? "uints" : "floats", format->format, bytes, LENGTH(placements));
    for (uint32_t slot = 0; slot < VERTICES * LENGTH(placements); slot++) {
        const struct placement *at = &placements[slot / VERTICES];
        const struct texel_range allowed =
            texel_read(format, texel_decode(format, element(bytes, slot)));
        for (int c = 0; c < 4; c++)
            expect_between(t, integer ? (double)slots[slot].v[c] : bits_float(slots[slot].v[c]),
                           allowed.low.v[c], allowed.high.v[c],
                           "component %d of element %u, bound at %u with offset %u and stride %u",
                           c, slot % VERTICES, at->bound_at, at->offset, at->stride);
    }
}

/* The draw is valid, but the specification does not say what the shader gets. OpenGL programs
 * count on the bits of a 32-bit component. */
static void allows_another_type(struct test *t)
{
    const uint8_t *bytes = buffer_contents(t);
    const struct uvec4 *slots =
        fetch(t, param_data(t, "types"), (VkFormat)param(t, "types"), bytes, 2);
    bool same_bits = true;
    expect_equal(t, slots[2 * VERTICES].v[0], POISON, "the slot after the last vertex");
    for (uint32_t slot = 0; slot < 2 * VERTICES; slot++) {
        expect(t, slots[slot].v[0] != POISON, "vertex %u was not drawn", slot);
        same_bits &= !memcmp(slots[slot].v, element(bytes, slot), sizeof slots->v);
    }
    if (!same_bits)
        test_warn(t, "the shader did not get the bits of the attribute");
}

#define FORMAT(name)                                                                               \
    {                                                                                              \
#name, VK_FORMAT_##name                                                                    \
    }
static const struct variant formats[] = {
    FORMAT(R32_UINT),
    FORMAT(R32G32B32_SFLOAT),
    FORMAT(R16G16_UNORM),
    FORMAT(R16G16B16A16_SFLOAT),
    FORMAT(A2B10G10R10_UNORM_PACK32),
    {0},
};
static const struct variant mismatches[] = {
    {"float_as_uint", VK_FORMAT_R32G32B32A32_SFLOAT, .data = "uints"},
    {"sint_as_uint", VK_FORMAT_R32G32B32A32_SINT, .data = "uints"},
    {"uint_as_float", VK_FORMAT_R32G32B32A32_UINT, .data = "floats"},
    {0},
};

/* Without robust access, the validation layer demands alignment in spite of the feature. */
#define NEEDS                                                                                      \
    .needs = "vertexInputDynamicState robustBufferAccess vertexAttributeAccessBeyondStride"
CASE("legacyVertexAttributes.unaligned.{format}", fetches_from_any_address,
     .rule = "fxvertex-input-extraction", NEEDS, .axes = {{"format", formats}});
CASE("legacyVertexAttributes.other_type.{types}", allows_another_type,
     .rule = "features-legacyVertexAttributes", NEEDS, .axes = {{"types", mismatches}});
