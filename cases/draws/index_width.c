/* fullDrawIndexUint32 and indexTypeUint8: every bit of an index counts, and no other. */
#include "framework/vkfeat.h"

static VkIndexType index_type(struct test *t)
{
    return test_enabled(t, "indexTypeUint8") ? VK_INDEX_TYPE_UINT8 : VK_INDEX_TYPE_UINT32;
}

static void bind_indices(struct test *t, const uint32_t *indices, size_t count)
{
    t->vk->CmdBindIndexBuffer(t->cmd, index_buffer_create(t, index_type(t), indices, count)->handle,
                              0, index_type(t));
}

static void draw_indices(struct test *t, uint32_t count, uint32_t first, int32_t vertex_offset)
{
    const VkDrawIndexedIndirectCommand record[] = {{count, 1, first, vertex_offset}};
    if (param(t, "draw"))
        t->vk->CmdDrawIndexedIndirect(t->cmd, indirect_buffer(t, record)->handle, 0, 1, 0);
    else
        t->vk->CmdDrawIndexed(t->cmd, count, 1, first, vertex_offset, 0);
}

/* The feature's text sets 2^32 - 1 aside, even where primitive restart is off. */
static void reaches_the_shader(struct test *t)
{
    static const uint32_t indices[] = {0xffffff,   0x1000000,  0x1000001,  0x12345679, 0x7fffffff,
                                       0x80000000, 0xfffffffe, 0xfedcba98, 0x7ffffffe, 0xfffffff0};
    static const int32_t offsets[LENGTH(indices)] = {[8] = 5, [9] = -0x1000001};
    const struct vertex_log *log =
        vertex_log_begin(t, "indices", LENGTH(indices), PIPELINE_DESC(.flags = 0));
    bind_indices(t, indices, LENGTH(indices));
    for (uint32_t i = 0; i < LENGTH(indices); i++) {
        vertex_log_single(t, log, i);
        draw_indices(t, 1, i, offsets[i]);
    }
    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t i = 0; i < LENGTH(indices); i++)

        expect_equal(t, entries[i].v[0], indices[i] + (uint32_t)offsets[i],
                     "VertexIndex for index 0x%x and vertexOffset %d", indices[i], offsets[i]);
}

/* A negative vertexOffset brings large indices back into a small buffer. */
static void fetches_attributes(struct test *t)
{
    static const uint32_t bases[] = {0xfffffe, 0x7ffffffe, 0x80000000}, values[] = {11, 22, 33, 44};
    const struct vertex_log *log = vertex_log_begin(
        t, "uints", 4 * LENGTH(bases),
        PIPELINE_DESC(.state.attributes = {{VK_FORMAT_R32_UINT}}, .state.vertex_bindings = {{4}}));
    t->vk->CmdBindVertexBuffers(
        t->cmd, 0, 1,
        &buffer_create(t, FROM_ARRAY(values), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)->handle,
        &(VkDeviceSize){0});
    for (uint32_t i = 0; i < LENGTH(bases); i++) {
        bind_indices(t, (uint32_t[]){bases[i] + 2, bases[i], bases[i] + 3, bases[i] + 1}, 4);
        vertex_log_run(t, log, 4 * i, 0, 0);
        draw_indices(t, 4, 0, (int32_t) - (int64_t)bases[i]);
    }
    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t slot = 0; slot < log->slots; slot++)
        expect_equal(t, entries[slot].v[0], values[slot % 4], "the attribute of index 0x%x",
                     bases[slot / 4] + slot % 4);
}

/* The indices share their low bits, or resemble a restart value. Only all ones cuts the strip. */
static void strip(struct test *t)
{
    static const uint32_t narrow[16] = {5, 0x85, 0x7f, 0x80, 0xfe, 0x0f, 0xf0, 0xfd,
                                        9, 8,    7,    6,    0x40, 0xc0, 0,    1};
    static const uint32_t wide[16] = {
        5,       0x1000005,  0x80000005, 0xff000005, 0xffff,     0xffffff,  0x7fffffff, 0xfffffffe,
        0x10005, 0xffff0000, 0xff,       0xfffeffff, 0x40000005, 0x2000005, 0,          1};
    uint32_t listed[16];
    memcpy(listed, index_type(t) == VK_INDEX_TYPE_UINT8 ? narrow : wide, sizeof listed);
    const bool restart = param(t, "restart");
    uint32_t indices[17], count = 0;
    for (uint32_t i = 0; i < LENGTH(listed); i++) {
        if (restart && i == 10)
            indices[count++] = UINT32_MAX;
        indices[count++] = listed[i];
    }
    struct pass *pass =
        pass_create(t, .width = 32, .height = 4, .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "draws/index_strip.vert",
                                     .fragment = "common/flat_color.frag", .push = BYTES(listed),
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                                     .state.primitive_restart = restart));
    bind_indices(t, indices, count);
    draw_indices(t, count, 0, 0);
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0)));
    reference_fill(expected, (VkRect2D){{0, 0}, {28, 4}}, 0, texel_exactly(TEXEL(1, 1, 1, 1)));
    if (restart)
        reference_fill(expected, (VkRect2D){{16, 0}, {4, 4}}, 0, texel_exactly(TEXEL(0)));
    expect_picture(t, actual, expected, "a strip of seven quads");
}

/* All 256 values, from an odd offset and after a draw with wider indices. 255 restarts nothing
 * here. */
static void every_byte(struct test *t)
{
    static const int32_t offsets[] = {0, 70000, -3};
    uint32_t indices[3 + 256] = {0};
    for (uint32_t i = 0; i < 256; i++)
        indices[3 + i] = i < 3 ? i : 3 + i * 37 % 253;
    for (size_t run = 0; run < LENGTH(offsets); run++) {
        const uint32_t skipped = offsets[run] < 0 ? 3 : 0;
        const struct vertex_log *log =
            vertex_log_begin(t, "indices", 256, PIPELINE_DESC(.flags = 0));
        t->vk->CmdBindIndexBuffer(t->cmd,
                                  index_buffer_create(t, VK_INDEX_TYPE_UINT16, indices, 1)->handle,
                                  0, VK_INDEX_TYPE_UINT16);
        vertex_log_single(t, log, 200);
        draw_indices(t, 1, 0, 0);
        t->vk->CmdBindIndexBuffer(
            t->cmd, index_buffer_create(t, index_type(t), indices, LENGTH(indices))->handle, 1,
            index_type(t));
        vertex_log_run(t, log, 0, (uint32_t)offsets[run], 0);
        draw_indices(t, 256 - skipped, 2 + skipped, offsets[run]);
        const struct uvec4 *entries = vertex_log_end(t, log);
        for (uint32_t i = 0; i < 256; i++)
            expect_equal(t, entries[i].v[0], i < skipped ? POISON : i + (uint32_t)offsets[run],
                         "VertexIndex for index %u and vertexOffset %d", i, offsets[run]);
    }
}

static const struct variant draws[] = {{"direct", false}, {"indirect", true}, {0}};
static const struct variant restarts[] = {{"whole", false}, {"restart", true}, {0}};

CASE("fullDrawIndexUint32.vertex_index.{draw}", reaches_the_shader,
     .rule = "features-fullDrawIndexUint32", .axes = {{"draw", draws}});
CASE("fullDrawIndexUint32.attributes.{draw}", fetches_attributes,
     .rule = "features-fullDrawIndexUint32", .axes = {{"draw", draws}});
CASE("fullDrawIndexUint32.strip.{restart}.{draw}", strip, .rule = "features-fullDrawIndexUint32",
     .axes = {{"restart", restarts}, {"draw", draws}});
CASE("indexTypeUint8.values.{draw}", every_byte, .rule = "vkCmdDrawIndexed",
     .axes = {{"draw", draws}});
CASE("indexTypeUint8.strip.{restart}.{draw}", strip,
     .rule = "VkPipelineInputAssemblyStateCreateInfo",
     .axes = {{"restart", restarts}, {"draw", draws}});
