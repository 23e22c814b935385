/* shaderDrawParameters: BaseVertex, BaseInstance and DrawIndex under each draw command. */
#include "cases/stages/relay.h"

#define DRAWS 6
#define VERTICES 3
#define INSTANCES 2
#define INDEX_BIAS 128 /* index i of the index buffer is this plus i */

enum command { DIRECT, INDIRECT, MULTI_INDIRECT, COUNTED, MULTI_DRAW };

/* Draw i ends up in columns 8i and up, whatever its base. */
static VkDrawIndexedIndirectCommand record_of(struct test *t, uint32_t i, bool indexed)
{
    static const int32_t bases[DRAWS] = {0, 64, -64, 70016, 70016, 1 << 20};
    static const uint32_t instances[DRAWS] = {5, 0, 1, 1, 70001, 3};
    const enum command command = (enum command)param(t, "command");
    const bool free_instance = command == DIRECT || test_enabled(t, "drawIndirectFirstInstance");
    return (VkDrawIndexedIndirectCommand){
        VERTICES, i == 3 && command != MULTI_DRAW ? 0 : INSTANCES, 8 * i,
        indexed ? bases[i] : abs(bases[i]) + 8 * (int32_t)i,
        command == MULTI_DRAW ? instances[0] : instances[i] * free_instance};
}

static void draw_directly(struct test *t, const VkDrawIndexedIndirectCommand *records, bool indexed)
{
    VkMultiDrawInfoEXT plain[DRAWS];
    VkMultiDrawIndexedInfoEXT with_indices[DRAWS];
    const bool at_once = param(t, "command") == MULTI_DRAW;
    for (uint32_t i = 0; i < DRAWS; i++) {
        const VkDrawIndexedIndirectCommand *r = &records[i];
        plain[i] = (VkMultiDrawInfoEXT){(uint32_t)r->vertexOffset, VERTICES};
        with_indices[i] = (VkMultiDrawIndexedInfoEXT){r->firstIndex, VERTICES, r->vertexOffset};
        if (!at_once && indexed)
            t->vk->CmdDrawIndexed(t->cmd, VERTICES, r->instanceCount, r->firstIndex,
                                  r->vertexOffset, r->firstInstance);
        else if (!at_once)
            t->vk->CmdDraw(t->cmd, VERTICES, r->instanceCount, plain[i].firstVertex,
                           r->firstInstance);
    }
    if (at_once && indexed)
        t->vk->CmdDrawMultiIndexedEXT(t->cmd, DRAWS, with_indices, INSTANCES,
                                      records->firstInstance, sizeof *with_indices, NULL);
    else if (at_once)
        t->vk->CmdDrawMultiEXT(t->cmd, DRAWS, plain, INSTANCES, records->firstInstance,
                               sizeof *plain);
}

static void draw_indirectly(struct test *t, const VkDrawIndexedIndirectCommand *records,
                            bool indexed)
{
    const enum command command = (enum command)param(t, "command");
    const uint32_t stride = sizeof *records;
    struct {
        VkDrawIndexedIndirectCommand records[DRAWS];
        uint32_t count;
    } data = {.count = DRAWS};
    for (uint32_t i = 0; i < DRAWS; i++) {
        const VkDrawIndexedIndirectCommand *r = &records[i];
        const VkDrawIndirectCommand plain = {VERTICES, r->instanceCount, (uint32_t)r->vertexOffset,
                                             r->firstInstance};
        data.records[i] = *r;
        if (!indexed)
            memcpy(&data.records[i], &plain, sizeof plain);
    }
    VkBuffer buffer = buffer_create(t, .data = &data, .size = sizeof data,
                                    .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT)
                          ->handle;
    if (command == COUNTED) {
        (indexed ? t->vk->CmdDrawIndexedIndirectCount : t->vk->CmdDrawIndirectCount)(
            t->cmd, buffer, 0, buffer, sizeof data.records, DRAWS, stride);
        return;
    }
    const uint32_t count = command == INDIRECT ? 1 : DRAWS;
    for (uint32_t i = 0; i < DRAWS; i += count)
        (indexed ? t->vk->CmdDrawIndexedIndirect
                 : t->vk->CmdDrawIndirect)(t->cmd, buffer, (VkDeviceSize)i * stride, count, stride);
}

static void parameters(struct test *t)
{
    const enum command command = (enum command)param(t, "command");
    const bool indexed = param(t, "draw");
    const int64_t reads = param(t, "reads");
    VkDrawIndexedIndirectCommand records[DRAWS];
    uint32_t indices[8 * DRAWS];
    for (uint32_t i = 0; i < LENGTH(indices); i++)
        indices[i] = INDEX_BIAS + i;
    for (uint32_t i = 0; i < DRAWS; i++)
        records[i] = record_of(t, i, indexed);

    struct pass *pass = pass_create(t, .width = 64, .height = 8, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .fragment = "common/flat_color.frag",
                                     .vertex = test_format(t, "stages/parameters.%s.vert",
                                                           param_name(t, "reads")),
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST));
    const VkIndexType type = VK_INDEX_TYPE_UINT32;
    t->vk->CmdBindIndexBuffer(
        t->cmd, index_buffer_create(t, type, indices, LENGTH(indices))->handle, 0, type);
    (command == DIRECT || command == MULTI_DRAW ? draw_directly : draw_indirectly)(t, records,
                                                                                   indexed);
    /* Nothing of the draws before it may linger in a direct one. */
    t->vk->CmdDraw(t->cmd, 1, 1, 63, 0);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    *reference_at(reference, 63, 0, 0) = texel_exactly(TEXEL(reads & 1 ? 63 : 0, 0, 0, 63));
    for (uint32_t i = 0; i < DRAWS; i++) {
        const VkDrawIndexedIndirectCommand *r = &records[i];
        for (uint32_t n = 0; n < VERTICES * r->instanceCount; n++) {
            const uint32_t vertex =
                (uint32_t)r->vertexOffset + (indexed ? indices[r->firstIndex] : 0) + n % VERTICES;
            *reference_at(reference, vertex % 64, (r->firstInstance + n / VERTICES) % 8, 0) =
                texel_exactly(TEXEL(reads & 1 ? r->vertexOffset : 0,
                                    reads & 2 ? r->firstInstance : 0,
                                    reads & 4 && command >= MULTI_INDIRECT ? i : 0, vertex));
        }
    }
    expect_picture(t, picture, reference, "(BaseVertex, BaseInstance, DrawIndex, VertexIndex)");
}

#define FIRST_INSTANCE "optional:drawIndirectFirstInstance"
static const struct variant commands[] = {
    {"direct", DIRECT},
    {"indirect", INDIRECT, FIRST_INSTANCE},
    {"multi_indirect", MULTI_INDIRECT, FIRST_INSTANCE " multiDrawIndirect"},
    {"indirect_count", COUNTED, FIRST_INSTANCE " multiDrawIndirect drawIndirectCount"},
    {"multi_draw", MULTI_DRAW, "multiDraw"},
    {0},
};
static const struct variant draws[] = {{"plain", false}, {"indexed", true}, {0}};
/* Drivers pass only what a shader reads, so each built-in is also read alone. */
static const struct variant built_ins[] = {
    {"all", 7}, {"base_vertex", 1}, {"base_instance", 2}, {"draw_index", 4}, {0}};

CASE("shaderDrawParameters.{command}.{draw}.{reads}", parameters,
     .rule = "features-shaderDrawParameters",
     .axes = {{"command", commands}, {"draw", draws}, {"reads", built_ins}});
