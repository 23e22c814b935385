#include "cases/draws/tally.h"

#define WIDTH 256
#define NOT_INDEXED (-1)

const struct variant tally_draws[] = {
    {"plain", NOT_INDEXED},
    {"indexed16", VK_INDEX_TYPE_UINT16},
    {"indexed32", VK_INDEX_TYPE_UINT32},
    {0},
};

bool is_indexed(struct test *t)
{
    return param(t, "draw") != NOT_INDEXED;
}

/* Small enough for sums of them to be exact in a 16-bit float. */
static float attribute(uint32_t element)
{
    return (float)(1 + scramble(element) % 61);
}

static uint32_t index_at(uint32_t position)
{
    return (position ^ 5) & 0x7fff;
}

struct tally *tally_create_described(struct test *t, struct tally_desc desc)
{
    struct tally *tally = NEW(t, struct tally, 1);
    tally->desc = desc;
    tally->expected = picture_create(t, WIDTH, desc.height, 1);
    tally->pass = pass_create(t, .width = WIDTH, .height = desc.height,
                              .color = {{VK_FORMAT_R16G16B16A16_SFLOAT}});
    tally->pipeline = pipeline_create(
        t, .pass = tally->pass, .fragment = "common/flat_color.frag",
        .vertex = test_format(t, "draws/tally.%d.vert", test_enabled(t, "shaderDrawParameters")),
        .push = WORDS(desc.height), .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        .state.attributes = {{VK_FORMAT_R32_SFLOAT, 0}, {VK_FORMAT_R32_SFLOAT, 1}},
        .state.vertex_bindings = {{16}, {desc.instances ? 16 : 0, VK_VERTEX_INPUT_RATE_INSTANCE}},
        .state.blend = {{!desc.overwrite, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE,
                         VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE}});

    const uint32_t vertices = MAX(WIDTH * desc.height, 1024), count = MAX(vertices, desc.instances);
    float *attributes = NEW(t, float, 4 * count);
    uint32_t *indices = NEW(t, uint32_t, vertices);
    for (uint32_t i = 0; i < count; i++)
        attributes[4 * i] = attribute(i);
    for (uint32_t i = 0; i < vertices; i++)
        indices[i] = index_at(i);
    tally->attributes = buffer_create(t, .size = 16 * count, .data = attributes,
                                      .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    if (is_indexed(t))
        tally->indices = index_buffer_create(t, (VkIndexType)param(t, "draw"), indices, vertices);
    return tally;
}

struct record *varied_records(struct test *t, uint32_t count)
{
    struct record *records = NEW(t, struct record, count + 1);
    for (uint32_t i = 0; i < count; i++)
        records[i] = (struct record){1 + i % 5, 1 + i % 3, 16 + 8 * i, (int32_t)(i % 4) * 3 - 5};
    return records;
}

uint32_t record_size(struct test *t)
{
    return is_indexed(t) ? sizeof(VkDrawIndexedIndirectCommand) : sizeof(VkDrawIndirectCommand);
}

struct buffer *records_buffer(struct test *t, const struct record *records, uint32_t count,
                              uint64_t offset, uint32_t stride, bool on_host)
{
    const size_t size = offset + (size_t)(count - 1) * stride + record_size(t);
    uint32_t *words = NEW(t, uint32_t, size / 4);
    for (size_t i = 0; i < size / 4; i++)
        words[i] = 2;
    for (size_t i = 0; i < count; i++) {
        const struct record *r = &records[i];
        const VkDrawIndexedIndirectCommand indexed = {r->count, r->instances, r->first,
                                                      r->vertex_offset, r->first_instance};
        const VkDrawIndirectCommand plain = {
            r->count, r->instances, r->first + (uint32_t)r->vertex_offset, r->first_instance};
        memcpy(words + (offset + i * stride) / 4, is_indexed(t) ? (const void *)&indexed : &plain,
               record_size(t));
    }
    return buffer_create(t, .size = size, .data = words, .on_host = on_host,
                         .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

void tally_bind(struct test *t, const struct tally *tally)
{
    pipeline_bind(t, tally->pipeline);
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 2,
                                (VkBuffer[]){tally->attributes->handle, tally->attributes->handle},
                                (VkDeviceSize[]){0, 0});
    if (is_indexed(t))
        t->vk->CmdBindIndexBuffer(t->cmd, tally->indices->handle, 0, (VkIndexType)param(t, "draw"));
}

void tally_begin(struct test *t, const struct tally *tally)
{
    pass_begin(t, tally->pass);
    tally_bind(t, tally);
}

void draw_record(struct test *t, const struct record *record)
{
    if (is_indexed(t))
        t->vk->CmdDrawIndexed(t->cmd, record->count, record->instances, record->first,
                              record->vertex_offset, record->first_instance);
    else
        t->vk->CmdDraw(t->cmd, record->count, record->instances,
                       record->first + (uint32_t)record->vertex_offset, record->first_instance);
}

void draw_indirect(struct test *t, const struct buffer *records, uint64_t offset, uint32_t count,
                   uint32_t stride)
{
    (is_indexed(t) ? t->vk->CmdDrawIndexedIndirect
                   : t->vk->CmdDrawIndirect)(t->cmd, records->handle, offset, count, stride);
}

void draw_indirect_count(struct test *t, const struct buffer *records, uint64_t offset,
                         const struct buffer *count, uint64_t count_offset, uint32_t max_count,
                         uint32_t stride)
{
    (is_indexed(t) ? t->vk->CmdDrawIndexedIndirectCount : t->vk->CmdDrawIndirectCount)(
        t->cmd, records->handle, offset, count->handle, count_offset, max_count, stride);
}

static void model_point(struct tally *tally, uint32_t vertex, uint32_t instance,
                        uint32_t parameters)
{
    struct texel *pixel = picture_at(tally->expected, vertex % WIDTH,
                                     (vertex / WIDTH + instance % 31) % tally->desc.height, 0);
    const struct texel point =
        TEXEL(1, attribute(vertex), attribute(tally->desc.instances ? instance : 0), parameters);
    for (int c = 0; c < 4; c++)
        pixel->v[c] = point.v[c] + (tally->desc.overwrite ? 0 : pixel->v[c]);
}

void tally_model(struct test *t, struct tally *tally, const struct record *records, uint32_t count)
{
    const bool indexed = is_indexed(t), with_parameters = test_enabled(t, "shaderDrawParameters");
    for (uint32_t draw_index = 0; draw_index < count; draw_index++) {
        const struct record *r = &records[draw_index];
        const uint32_t parameters =
            with_parameters ? draw_index % 251 + 3 * (r->first_instance % 101) : 0;
        for (uint32_t instance = 0; instance < r->instances; instance++)
            for (uint32_t i = r->first; i < r->first + r->count; i++)
                model_point(tally, (indexed ? index_at(i) : i) + (uint32_t)r->vertex_offset,
                            r->first_instance + instance, parameters);
    }
}

void expect_tally(struct test *t, struct tally *tally)
{
    pass_end(t, tally->pass);
    const struct picture *actual = image_read(t, tally->pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_anything());
    /* All values are whole numbers; the margin is for the precision of blending. */
    for (size_t i = 0; i < actual->count; i++)
        expected->ranges[i] = texel_within(tally->expected->texels[i], 0.25);
    expect_picture(
        t, actual, expected,
        "each pixel holds (points, vertex attribute, instance attribute, draw parameters)");
    memset(tally->expected->texels, 0, actual->count * sizeof(struct texel));
}

void draw_multi(struct test *t, const struct record *records, uint32_t count, uint32_t stride,
                const int32_t *vertex_offset)
{
    const size_t size = (size_t)count * stride + sizeof(VkMultiDrawIndexedInfoEXT);
    uint32_t *words = NEW(t, uint32_t, size / 4);
    for (size_t i = 0; i < size / 4; i++)
        words[i] = 2;
    for (size_t i = 0; i < count; i++) {
        const struct record *r = &records[i];
        uint32_t *info = words + i * stride / 4;
        info[0] = r->first + (is_indexed(t) ? 0 : (uint32_t)r->vertex_offset);
        info[1] = r->count;
        if (is_indexed(t))
            info[2] = (uint32_t)r->vertex_offset;
    }
    if (is_indexed(t))
        t->vk->CmdDrawMultiIndexedEXT(t->cmd, count, (const void *)words, records->instances,
                                      records->first_instance, stride, vertex_offset);
    else
        t->vk->CmdDrawMultiEXT(t->cmd, count, (const void *)words, records->instances,
                               records->first_instance, stride);
    memset(words, 0, size);
}
