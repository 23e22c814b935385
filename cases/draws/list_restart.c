/* primitiveTopologyListRestart, primitiveTopologyPatchListRestart: the restart index drops an
 * incomplete primitive, and the next index starts a new one. */
#include "cases/draws/topologies.h"

#define SLOTS 64 /* as in shaders/draws/slots.vert */
#define USED_SLOTS 28
#define RESTART UINT32_MAX

enum command { DIRECT, INDIRECT, MULTI };

/* Slot n has the vertices from 8n on. Every third gets too few of them; restarts come after those,
 * doubled, at both ends, and after some whole primitives. */
static bool is_whole(uint32_t slot)
{
    return slot < USED_SLOTS && slot % 3 != 1;
}

static uint32_t list_indices(uint32_t size, uint32_t *indices)
{
    uint32_t count = 0;
    indices[count++] = 0; /* before firstIndex */
    indices[count++] = RESTART;
    for (uint32_t slot = 0; slot < USED_SLOTS; slot++) {
        for (uint32_t i = 0; i < (is_whole(slot) ? size : (slot / 3 + 1) % size); i++)
            indices[count++] = 8 * slot + i;
        if (!is_whole(slot) || slot % 4 == 0)
            indices[count++] = RESTART;
        if (slot % 7 == 4)
            indices[count++] = RESTART;
    }
    indices[count++] = RESTART;
    return count;
}

/* Draws once more, SLOTS / 2 further on: the comparison comes before vertexOffset is added. */
static const struct uvec4 *draw_list(struct test *t, uint32_t size, struct pipeline_desc *desc)
{
    uint32_t indices[USED_SLOTS * 10];
    const uint32_t count = list_indices(size, indices) - 1;
    const VkIndexType type = (VkIndexType)param(t, "type");
    desc->pass = probe_pass_create(t, SLOTS);
    desc->vertex = "draws/slots.vert";
    desc->fragment = "probe/result.frag";
    desc->state.primitive_restart = true;
    pass_begin(t, desc->pass);
    pipeline_bind(t, pipeline_create_described(t, desc));
    t->vk->CmdBindIndexBuffer(t->cmd, index_buffer_create(t, type, indices, count + 1)->handle, 0,
                              type);
    for (int32_t offset = 0; offset < 8 * SLOTS; offset += 4 * SLOTS) {
        const VkDrawIndexedIndirectCommand records[] = {{count, 1, 1, offset}};
        if (param(t, "command") == INDIRECT)
            t->vk->CmdDrawIndexedIndirect(t->cmd, indirect_buffer(t, records)->handle, 0, 1, 0);
        else if (param(t, "command") == MULTI)
            t->vk->CmdDrawMultiIndexedEXT(t->cmd, 1, &(VkMultiDrawIndexedInfoEXT){1, count, offset},
                                          1, 0, sizeof(VkMultiDrawIndexedInfoEXT), NULL);
        else
            t->vk->CmdDrawIndexed(t->cmd, count, 1, 1, offset, 0);
    }
    pass_end(t, desc->pass);
    return image_read_bytes(t, desc->pass->color[0]);
}

static void restarts_lists(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const uint32_t size = vertices_per_primitive(topology);
    uint32_t drawn[3] = {0};
    const uint32_t corners = drawn_vertices(topology, size, 0, drawn);
    const struct uvec4 *slots = draw_list(
        t, size,
        PIPELINE_DESC(.state.topology = topology, .push = WORDS(corners, drawn[0], 1 + size / 6)));
    for (uint32_t slot = 0; slot < SLOTS; slot++)
        expect_equal(t, slots[slot].v[0],
                     is_whole(slot % (SLOTS / 2)) ? 8 * slot + drawn[0] : POISON,
                     "the provoking vertex of the primitive in slot %u", slot);
}

/* A later stage tells all the vertices that it got, and the primitive's number. */
static void expect_summaries(struct test *t, const struct uvec4 *slots, uint32_t size)
{
    uint32_t number = 0;
    for (uint32_t slot = 0; slot < SLOTS; slot++) {
        const uint32_t whole[] = {8 * slot, 8 * slot * size + size * (size - 1) / 2},
                       absent[] = {POISON, POISON};
        const bool present = is_whole(slot % (SLOTS / 2));
        number = slot == SLOTS / 2 ? 0 : number;
        if (!param(t, "checked"))
            expect_words(t, slots[slot].v, present ? whole : absent, 2,
                         "(first vertex, sum of vertices) in slot %u", slot);
        else if (present)
            expect_equal(t, slots[slot].v[2], number++, "PrimitiveId in slot %u", slot);
    }
}

static void restarts_geometry_inputs(struct test *t)
{
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const uint32_t size = vertices_per_primitive(topology);
    expect_summaries(t,
                     draw_list(t, size,
                               PIPELINE_DESC(.state.topology = topology, .push = WORDS(1, 0, 1),
                                             .geometry = test_format(t, "draws/slots.%s.geom",
                                                                     param_name(t, "topology")))),
                     size);
}

static void restarts_patches(struct test *t)
{
    const uint32_t size = (uint32_t)param(t, "size");
    expect_summaries(t,
                     draw_list(t, size,
                               PIPELINE_DESC(.state.patch_size = size, .push = WORDS(1, 0, 1),
                                             .tess_control = "draws/slots.tesc",
                                             .tess_evaluation = "draws/slots.tese")),
                     size);
}

static const struct variant commands[] = {
    {"direct", DIRECT}, {"indirect", INDIRECT}, {"multi", MULTI, "multiDraw"}, {0}};
static const struct variant sizes[] = {{"1", 1}, {"3", 3}, {"4", 4}, {"7", 7}, {0}};
static const struct variant checks[] = {{"vertices", false}, {"primitive_id", true}, {0}};

/* In how many ways the case departs from checking the vertices of a direct draw of 16-bit indices.
 */
static int variations(const struct test_case *c)
{
    const struct variant *checked = case_variant(c, "checked");
    return (case_variant(c, "type")->value != VK_INDEX_TYPE_UINT16) +
           (case_variant(c, "command")->value != DIRECT) + (checked && checked->value);
}

static bool is_list(const struct test_case *c)
{
    const bool takes_all =
        case_variant(c, "topology")->value == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST ||
        case_variant(c, "checked");
    return variations(c) <= takes_all && is_list_case(c);
}

/* One size of patch takes the variations. */
static bool varies_one_size(const struct test_case *c)
{
    return variations(c) <= (case_variant(c, "size")->value == 3);
}

static bool has_adjacency(const struct test_case *c)
{
    return is_list(c) && case_variant(c, "topology")->needs;
}

#define RULE .rule = "VkPipelineInputAssemblyStateCreateInfo"
#define DRAW_AXES                                                                                  \
    {"type", index_types},                                                                         \
    {                                                                                              \
        "command", commands                                                                        \
    }
CASE("primitiveTopologyListRestart.{topology}.{type}.{command}", restarts_lists, RULE,
     .where = is_list, .axes = {{"topology", all_topologies}, DRAW_AXES});
CASE("primitiveTopologyListRestart.geometry.{checked}.{topology}.{type}.{command}",
     restarts_geometry_inputs, RULE, .where = has_adjacency,
     .axes = {{"checked", checks}, {"topology", all_topologies}, DRAW_AXES});
CASE("primitiveTopologyPatchListRestart.{checked}.{size}.{type}.{command}", restarts_patches, RULE,
     .needs = "tessellationShader", .where = varies_one_size,
     .axes = {{"checked", checks}, {"size", sizes}, DRAW_AXES});
