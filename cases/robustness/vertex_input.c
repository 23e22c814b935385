/* Vertex attributes and indices that lie outside their buffers. */
#include "cases/robustness/arena.h"
#include "cases/robustness/protection.h"

#define STRIDE 24
#define ATTRIBUTE_OFFSET 4
#define RUN_LENGTH 16

enum draw_kind { PLAIN, INDEXED, INSTANCED, INDIRECT, SIZED };

/* Each is the first of RUN_LENGTH vertices; the first run crosses the end of the binding. */
static const uint32_t run_starts[] = {0, 40, 200, 1 << 16, (1 << 24) - 2 * RUN_LENGTH};

static void draw_run(struct test *t, const struct vertex_log *log, uint32_t slot, uint32_t first)
{
    const enum draw_kind kind = (enum draw_kind)param(t, "draw");
    vertex_log_run(t, log, slot, kind == INSTANCED ? 0 : first, kind == INSTANCED ? first : 0);
    if (kind == INSTANCED) {
        t->vk->CmdDraw(t->cmd, 1, RUN_LENGTH, 0, first);
    } else if (kind == INDEXED) {
        uint32_t indices[RUN_LENGTH];
        for (uint32_t i = 0; i < RUN_LENGTH; i++)
            indices[i] = first + i * 7 % RUN_LENGTH;
        t->vk->CmdBindIndexBuffer(
            t->cmd, index_buffer_create(t, VK_INDEX_TYPE_UINT32, indices, RUN_LENGTH)->handle, 0,
            VK_INDEX_TYPE_UINT32);
        t->vk->CmdDrawIndexed(t->cmd, RUN_LENGTH, 1, 0, 0, 0);
    } else if (kind == INDIRECT) {
        const VkDrawIndirectCommand record[] = {{RUN_LENGTH, 1, first}};
        t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, record)->handle, 0, 1, 0);
    } else {
        t->vk->CmdDraw(t->cmd, RUN_LENGTH, 1, first, 0);
    }
}

static void bind_vertices(struct test *t, VkBuffer buffer, VkDeviceSize range)
{
    const VkDeviceSize offset = buffer ? ARENA_BINDING_OFFSET : 0;
    if (param(t, "draw") == SIZED)
        t->vk->CmdBindVertexBuffers2(t->cmd, 0, 1, &buffer, &offset, &range, NULL);
    else
        t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer, &offset);
}

static void expect_attribute(struct test *t, const struct arena *arena, uint64_t range,
                             uint64_t vertex, const uint32_t *actual)
{
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const bool is_float = format->components[0].numeric == NUMERIC_SFLOAT;
    const uint32_t size = format->components[0].bits / 8, one = is_float ? float_bits(1) : 1;
    const uint64_t start = vertex * STRIDE + ATTRIBUTE_OFFSET;
    /* robustBufferAccess may cut the range to whole strides. */
    const uint64_t trusted = guarantee(t) == ROBUST_1 ? range / STRIDE * STRIDE : range;

    for (uint32_t c = 0; c < 4; c++) {
        const bool is_stored = c < format->component_count;
        const uint64_t offset = start + c * size;
        const uint32_t zero = !is_stored && c == 3 ? one : 0;
        const uint32_t real =
            is_stored && offset + size <= range ? arena_value(arena, offset, size) : zero;
#define WHAT "component %u of vertex %" PRIu64, c, vertex
        if (start + format->block_size <= trusted)
            expect_equal(t, actual[c], real, WHAT);
        else if (guarantee(t) != ROBUST_1)
            expect_one_of(t, actual[c], ONE_OF(zero, real), WHAT);
        else if (!is_stored || !arena_may_return(arena, actual[c], size))
            expect_one_of(t, actual[c],
                          c < 3      ? ONE_OF(0)
                          : is_float ? ONE_OF(0, one)
                                     : ONE_OF(0, 1, INT32_MAX, UINT32_MAX),
                          "not found in the buffer's memory: " WHAT);
#undef WHAT
    }
}

static void fetch_from_range(struct test *t, const struct api_format *format, uint32_t range)
{
    struct arena *arena = arena_create(t, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, range,
                                       param(t, "draw") == SIZED ? 1024 : 0);
    struct pipeline_desc *desc =
        PIPELINE_DESC(.state.attributes = {{format->format, 0, ATTRIBUTE_OFFSET}},
                      .state.vertex_bindings = {{STRIDE, param(t, "draw") == INSTANCED
                                                             ? VK_VERTEX_INPUT_RATE_INSTANCE
                                                             : VK_VERTEX_INPUT_RATE_VERTEX}});
    protect(t, VERTEX_INPUTS, desc);
    const struct vertex_log *log =
        vertex_log_begin(t, format->components[0].numeric == NUMERIC_SFLOAT ? "floats" : "uints",
                         LENGTH(run_starts) * RUN_LENGTH, desc);
    bind_vertices(t, arena->buffer->handle, range);
    if (guarantee(t) == NULL_DESCRIPTOR)
        bind_vertices(t, VK_NULL_HANDLE, range = 0);
    for (uint32_t run = 0; run < LENGTH(run_starts); run++)
        draw_run(t, log, run * RUN_LENGTH, run_starts[run]);

    test_doing(t, "fetching at offset %d and stride %d from a binding of %u bytes",
               ATTRIBUTE_OFFSET, STRIDE, range);
    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t slot = 0; slot < log->slots; slot++)
        expect_attribute(t, arena, range, run_starts[slot / RUN_LENGTH] + slot % RUN_LENGTH,
                         entries[slot].v);
}

static void attributes(struct test *t)
{
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const uint32_t last = 8 * STRIDE + ATTRIBUTE_OFFSET, component = format->components[0].bits / 8;
    fetch_from_range(t, format, 8 * STRIDE);
    fetch_from_range(t, format, last + format->block_size);
    fetch_from_range(t, format, last + format->block_size - component);
    fetch_from_range(t, format, ATTRIBUTE_OFFSET);
}

static const struct variant draws[] = {
    {"draw", PLAIN},
    {"indexed", INDEXED},
    {"instanced", INSTANCED},
    {"indirect", INDIRECT},
    {"sized_binding", SIZED, "VK_VERSION_1_3|extendedDynamicState"},
    {0},
};
static const struct variant formats[] = {
    {"r32ui", VK_FORMAT_R32_UINT},
    {"rg16ui", VK_FORMAT_R16G16_UINT},
    {"rgba8ui", VK_FORMAT_R8G8B8A8_UINT},
    {"rgb32f", VK_FORMAT_R32G32B32_SFLOAT},
    {"rgba32f", VK_FORMAT_R32G32B32A32_SFLOAT},
    {0},
};

/* Vertex input belongs to the pipeline rather than to a stage. */
static bool not_by_stage(const struct test_case *c)
{
    return protection_of(c)->route != BY_STAGE;
}

CASE("{protection}.vertex_input.{format}.{draw}", attributes,
     .rule = "shaders-execution-memory-access-bounds", .where = not_by_stage,
     .axes = {{"protection", buffer_protections}, {"format", formats}, {"draw", draws}});

/* The draw stays valid and the indices inside the range keep their meaning. */
static void indices(struct test *t)
{
    enum { SKIPPED = 4, BOUND = 6, VERTEX_OFFSET = 1000 };
    static const uint32_t values[] = {91, 92, 93, 94, 7, 3, 11, 5, 13, 9, 95, 96, 97, 98};
    static const uint32_t positions[] = {0, BOUND - 1, BOUND, BOUND + 1, 64, 1 << 16, 1 << 28};
    const VkIndexType type = (VkIndexType)param(t, "type");
    const uint32_t size = index_size(type);
    VkBuffer buffer =
        index_buffer_create(t, type, values, param(t, "sized") ? LENGTH(values) : SKIPPED + BOUND)
            ->handle;

    const struct vertex_log *log =
        vertex_log_begin(t, "indices", LENGTH(positions) + 16, PIPELINE_DESC(.flags = 0));
    if (param(t, "sized"))
        t->vk->CmdBindIndexBuffer2(t->cmd, buffer, SKIPPED * size, BOUND * size, type);
    else
        t->vk->CmdBindIndexBuffer(t->cmd, buffer, SKIPPED * size, type);
    for (uint32_t i = 0; i < LENGTH(positions); i++) {
        vertex_log_single(t, log, i);
        t->vk->CmdDrawIndexed(t->cmd, 1, 1, positions[i], VERTEX_OFFSET, 0);
    }
    vertex_log_run(t, log, LENGTH(positions), VERTEX_OFFSET, 0);
    t->vk->CmdDrawIndexed(t->cmd, BOUND + 20, 1, 0, VERTEX_OFFSET, 0);

    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t i = 0; i < LENGTH(positions); i++) {
        if (positions[i] < BOUND)
            expect_equal(t, entries[i].v[0], VERTEX_OFFSET + values[SKIPPED + positions[i]],
                         "the vertex of index %u", positions[i]);
        else if (entries[i].v[0] != VERTEX_OFFSET) /* Editions after 1.4.309 state no value. */
            test_warn(t, "index %u of %d gave vertex 0x%x instead of that of index value 0",
                      positions[i], BOUND, entries[i].v[0]);
    }
    for (uint32_t i = SKIPPED; i < SKIPPED + BOUND; i++)
        expect_equal(t, entries[LENGTH(positions) + values[i]].v[0], VERTEX_OFFSET + values[i],
                     "in a draw that runs past the end, the vertex of index %u", i - SKIPPED);
}

static const struct variant index_bindings[] = {
    {"whole", false}, {"sized", true, "maintenance5"}, {0}};

CASE("robustBufferAccess2.index_fetch.{type}.{sized}", indices,
     .rule = "VUID-vkCmdDrawIndexed-robustBufferAccess2-08798",
     .axes = {{"type", index_types}, {"sized", index_bindings}});
