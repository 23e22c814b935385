#include "cases/stages/relay.h"

#define MAX_INSTANCES 8
#define TESSELLATION_NEEDS                                                                         \
    "tessellationShader optional:tessellationIsolines optional:tessellationPointMode"
#define LATER_CHAINS                                                                               \
    {"tessellation", TESSELLATION, TESSELLATION_NEEDS}, {"geometry", GEOMETRY, "geometryShader"},  \
    {                                                                                              \
        "all_stages", TESSELLATION | GEOMETRY, TESSELLATION_NEEDS " geometryShader"                \
    }

const struct variant later_chains[] = {LATER_CHAINS, {0}};
const struct variant chains[] = {{"vertex", 0}, {"fragment", FRAGMENT_READS}, LATER_CHAINS, {0}};
const struct variant shapes[] = {{"point", 1}, {"line", 2}, {"triangle", 3}, {0}};

static void require_shape(struct test *t, enum chain chain, uint32_t corners)
{
    const char *ability = corners == 1 ? "tessellationPointMode" : "tessellationIsolines";
    if (chain & TESSELLATION && corners < 3 && !test_enabled(t, ability))
        test_skip(t, "the device lacks %s", ability);
}

static const char *stage_shader(struct test *t, const struct relay_desc *desc, const char *own,
                                const char *shape, const char *stage)
{
    const char *carries = own ? own : desc->carries;
    const bool core =
        desc->core_spirv && strcmp(carries, "plain") != 0 && strcmp(stage, "geom") != 0;
    return test_format(t, "stages/relay%s.%s%s%s.%s", core ? "_core" : "", carries,
                       shape ? "." : "", shape ? shape : "", stage);
}

void relay_bind_described(struct test *t, const struct relay_desc *desc)
{
    static const VkPrimitiveTopology lists[] = {VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                                VK_PRIMITIVE_TOPOLOGY_LINE_LIST,
                                                VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    require_shape(t, desc->chain, desc->corners);
    const char *shape = shapes[desc->corners - 1].name;
    const bool tessellates = desc->chain & TESSELLATION;
    const float pixel_width = 2.0F / (float)desc->pass->desc.width;
    pipeline_bind(
        t,
        pipeline_create(
            t, .pass = desc->pass, .push = BYTES(pixel_width),
            .vertex = stage_shader(t, desc, desc->vertex, NULL, "vert"),
            .tess_control = tessellates ? stage_shader(t, desc, desc->control, NULL, "tesc") : NULL,
            .tess_evaluation =
                tessellates ? stage_shader(t, desc, desc->evaluation, shape, "tese") : NULL,
            .geometry = desc->chain & GEOMETRY
                            ? stage_shader(t, desc, desc->geometry, shape, "geom")
                            : NULL,
            .fragment = test_format(t, "stages/relay.%s.frag",
                                    desc->chain & FRAGMENT_READS ? desc->carries : "plain"),
            .state.topology = lists[desc->corners - 1],
            .state.patch_size = tessellates ? desc->corners : 0,
            .state.viewport_count = desc->viewports,
            .state.depth_stencil = {.depthTestEnable = VK_TRUE,
                                    .depthWriteEnable = VK_TRUE,
                                    .depthCompareOp = VK_COMPARE_OP_LESS},
            .state.vertex_bindings = {{desc->vertex_step * sizeof(struct relay_vertex)},
                                      {sizeof(float), VK_VERTEX_INPUT_RATE_INSTANCE}},
            .state.attributes = {{VK_FORMAT_R32G32B32A32_SFLOAT, 0, 0},
                                 {VK_FORMAT_R32G32B32A32_UINT, 0, 16},
                                 {VK_FORMAT_R32G32B32A32_SFLOAT, 0, 32},
                                 {VK_FORMAT_R32G32B32A32_SFLOAT, 0, 48},
                                 {VK_FORMAT_R32_SFLOAT, 1, 0}}));
}

void relay_bind_vertices(struct test *t, const struct pass *pass,
                         const struct relay_vertex *vertices, uint32_t count)
{
    const float width = (float)pass->desc.width, height = (float)pass->desc.height;
    struct relay_vertex *clip = NEW(t, struct relay_vertex, count);
    for (uint32_t i = 0; i < count; i++) {
        clip[i] = vertices[i];
        clip[i].x = (2 * clip[i].x / width - 1) * clip[i].w;
        clip[i].y = (2 * clip[i].y / height - 1) * clip[i].w;
        clip[i].z *= clip[i].w;
    }
    float drops[MAX_INSTANCES];
    for (int i = 0; i < MAX_INSTANCES; i++)
        drops[i] = (float)(2 * CELL * i) / height;
    const VkBufferUsageFlags usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
    const VkBuffer buffers[] = {
        buffer_create(t, .data = clip, .size = count * sizeof *clip, .usage = usage)->handle,
        buffer_create(t, FROM_ARRAY(drops), .usage = usage)->handle};
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 2, buffers, (VkDeviceSize[]){0, 0});
}

void relay_draw(struct test *t, const struct pass *pass, const struct relay_vertex *vertices,
                uint32_t count)
{
    relay_bind_vertices(t, pass, vertices, count);
    t->vk->CmdDraw(t->cmd, count, 1, 0, 0);
}

uint32_t later_stages(enum chain chain)
{
    return (chain & TESSELLATION ? 2 : 0) + (chain & GEOMETRY ? 1 : 0);
}

void place_in_cell(struct relay_vertex *vertices, uint32_t corners, uint32_t column, uint32_t row,
                   uint32_t id)
{
    static const float places[3][3][2] = {
        {{8.5F, 8.5F}}, {{1, 8.5F}, {15, 8.5F}}, {{1, 1}, {15, 1}, {1, 14}}};
    for (uint32_t i = 0; i < corners; i++)
        vertices[i] = (struct relay_vertex){(float)(CELL * column) + places[corners - 1][i][0],
                                            (float)(CELL * row) + places[corners - 1][i][1],
                                            0.5F,
                                            1,
                                            id,
                                            .values = {1}};
}

struct texel_range scene_value(double id, double read, uint32_t trail)
{
    return texel_within(TEXEL(id, read, trail & 0xffff, trail >> 16), 0.01);
}

struct reference *blank_reference(struct test *t, const struct picture *picture)
{
    return reference_create(t, picture, texel_exactly(TEXEL(0)));
}

void paint(struct reference *reference, uint32_t layer, const struct point *corners, uint32_t count,
           struct texel_range value)
{
    struct point low = corners[0], high = corners[0];
    for (uint32_t i = 1; i < count; i++) {
        low = (struct point){fmin(low.x, corners[i].x), fmin(low.y, corners[i].y)};
        high = (struct point){fmax(high.x, corners[i].x), fmax(high.y, corners[i].y)};
    }
    for (uint32_t y = (uint32_t)fmax(low.y - 2, 0); y < high.y + 2 && y < reference->height; y++) {
        for (uint32_t x = (uint32_t)fmax(low.x - 2, 0); x < high.x + 2 && x < reference->width;
             x++) {
            double weights[3];
            const enum cover cover =
                primitive_covers(corners, count, (struct point){x + 0.5, y + 0.5}, weights);
            if (cover != UNCOVERED)
                *reference_at(reference, x, y, layer) = cover == COVERED ? value : texel_anything();
        }
    }
}

void paint_relayed(struct reference *reference, uint32_t layer, const struct relay_vertex *vertices,
                   uint32_t corners, struct point shift, struct texel_range value)
{
    struct point points[3] = {0};
    for (uint32_t i = 0; i < corners; i++)
        points[i] = (struct point){vertices[i].x + shift.x, vertices[i].y + shift.y};
    paint(reference, layer, points, corners, value);
}
