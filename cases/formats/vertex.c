/* Each format as a vertex attribute. */
#include "cases/formats/specimen.h"

#define VERTICES (2 * TEXEL_EDGES)

/* Attributes lie at the least offset that fxvertex-input-extraction allows, among other bytes. */
static struct buffer *spread_out(struct test *t, const struct api_format *format,
                                 const uint8_t *texels, uint32_t offset, uint32_t stride)
{
    const size_t size = (size_t)VERTICES * stride;
    uint8_t *bytes = memset(NEW(t, uint8_t, size), 0x5a, size);
    for (size_t i = 0; i < (size_t)VERTICES; i++)
        memcpy(bytes + i * stride + offset, texels + i * format->block_size, format->block_size);
    return buffer_create(t, .size = size, .data = bytes,
                         .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
}

static uint32_t stride_alignment(struct test *t)
{
    const VkPhysicalDevicePortabilitySubsetPropertiesKHR *subset = snapshot_properties(
        t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
    return subset ? subset->minVertexInputBindingStrideAlignment : 1;
}

static void attributes_arrive(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const bool is_wide = format->components[0].bits == 64;
    skip_unless_used(t, advertised_bits(t, format, ON_BUFFERS) & BIT(VERTEX_BUFFER));
    const char *feature = format_is_integer(format) ? "shaderInt64" : "shaderFloat64";
    if (is_wide && !test_enabled(t, feature)) {
        note_unusable(t, ON_BUFFERS, BIT(VERTEX_BUFFER), "no shader can declare the attribute");
        test_skip(t, "the device lacks %s", feature);
    }

    const VkExtent3D extent = {VERTICES, 1, 1};
    const uint8_t *texels = example_bytes(t, format, extent, 0, false);
    const uint32_t offset =
        format->packed_bits ? format->block_size : format->components[0].bits / 8;
    const uint32_t stride =
        (uint32_t)round_up(format->block_size + 2 * offset, stride_alignment(t));
    const uint32_t halves = is_wide ? 2 : 1, pixels = VERTICES * halves;
    const char *shader = is_wide ? test_format(t, "formats/wide_attribute.%s.%u.vert",
                                               shader_kind(format), format->component_count)
                                 : test_format(t, "formats/attribute.%s.vert", shader_kind(format));
    struct buffer *buffer = spread_out(t, format, texels, offset, stride);
    struct pass *pass = probe_pass_create(t, pixels);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = shader,
                                     .fragment = "probe/result.frag", .push = WORDS(pixels),
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                     .state.vertex_bindings = {{stride}},
                                     .state.attributes = {{format->format, 0, offset}}));
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer->handle, &(VkDeviceSize){0});
    t->vk->CmdDraw(t->cmd, VERTICES, halves, 0, 0);
    pass_end(t, pass);
    expect_shaded(t, from_shader_values(t, format, image_read_bytes(t, pass->color[0]), extent),
                  readable_reference(t, format, texels, extent),
                  test_format(t, "attributes at offset %u with stride %u", offset, stride));
    note_exercised(t, ON_BUFFERS, BIT(VERTEX_BUFFER));
}
FORMAT_CASE("vertex", attributes_arrive, .rule = "fxvertex-input-extraction", .where = where_plain);
