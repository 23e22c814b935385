/* shaderClipDistance and shaderCullDistance: a column of cells for each of eight distances. */
#include "cases/stages/relay.h"

#define DISTANCES 8

/* The column's own distance and the next one at each corner; all others are positive. */
static const struct {
    float own[3], next[3];
    bool perspective;
} rows[] = {
    {{1, 2, 3}, {1, 1, 1}},    {{-1, -2, -0.25F}, {1, 1, 1}}, {{0, 0, 0}, {1, 1, 1}},
    {{-1, 2, 1}, {1, 1, 1}},   {{3, -1, -2}, {1, 1, 1}},      {{-1, -1, 2}, {1, 1, 1}},
    {{-1, 3, 3}, {2, -1, -1}}, {{-1, 1, 2}, {1, 1, 1}, true}, {{-0.001F, -500, -500}, {1, 1, 1}},
};

struct scene {
    uint32_t corners, clips; /* the distances after the first `clips` cull */
    bool reads;
};

static void fill_cell(struct relay_vertex *vertices, const struct scene *scene, uint32_t column,
                      uint32_t row)
{
    place_in_cell(vertices, scene->corners, column, row, 1 + row * DISTANCES + column);
    for (uint32_t i = 0; i < scene->corners; i++) {
        vertices[i].selector = column;
        vertices[i].w = rows[row].perspective ? (float)(1 << i) : 1;
        for (uint32_t d = 0; d < DISTANCES; d++)
            vertices[i].values[d] = (float)(4 + d);
        vertices[i].values[column] = rows[row].own[i];
        vertices[i].values[(column + 1) % DISTANCES] = rows[row].next[i];
    }
}

/* Gives the input for which a later stage puts out what the vertex now holds. */
static void undo_stage(struct relay_vertex *vertex, uint32_t clips)
{
    const struct relay_vertex output = *vertex;
    for (uint32_t d = 0; d < DISTANCES; d++) {
        const uint32_t first = d < clips ? 0 : clips, end = d < clips ? clips : DISTANCES;
        vertex->values[d + 1 < end ? d + 1 : first] = -output.values[d];
    }
}

static bool is_culled(const struct scene *scene, const struct relay_vertex *vertices)
{
    for (uint32_t d = scene->clips; d < DISTANCES; d++) {
        uint32_t negative = 0;
        for (uint32_t i = 0; i < scene->corners; i++)
            negative += vertices[i].values[d] < 0;
        if (negative == scene->corners)
            return true;
    }
    return false;
}

/* A distance around a pixel centre: clipping makes new vertices, which snap to the sub-pixel grid,
 * and a clipped line may end a pixel early or late. */
static struct interval distance_near(const struct scene *scene, const struct relay_vertex *vertices,
                                     const struct point *corners, struct point centre, uint32_t d)
{
    const double reach = scene->corners == 2 ? 1.1 : 0.15;
    struct interval range = {INFINITY, -INFINITY};
    for (int side = 0; side < 4; side++) {
        const struct point near = {centre.x + (side & 1 ? reach : -reach),
                                   centre.y + (scene->corners == 2 ? 0
                                               : side & 2          ? reach
                                                                   : -reach)};
        double weights[3], sum = 0, total = 0;
        primitive_covers(corners, scene->corners, near, weights);
        for (uint32_t i = 0; i < scene->corners; i++) {
            sum += weights[i] * vertices[i].values[d] / vertices[i].w;
            total += weights[i] / vertices[i].w;
        }
        range = (struct interval){fmin(range.low, sum / total), fmax(range.high, sum / total)};
    }
    return range;
}

static struct texel_range model_pixel(const struct scene *scene,
                                      const struct relay_vertex *vertices, struct point centre)
{
    struct point corners[3] = {0};
    for (uint32_t i = 0; i < scene->corners; i++)
        corners[i] = (struct point){vertices[i].x, vertices[i].y};
    double weights[3];
    enum cover cover = primitive_covers(corners, scene->corners, centre, weights);
    for (uint32_t d = 0; d < scene->clips && cover == COVERED; d++) {
        const struct interval distance = distance_near(scene, vertices, corners, centre, d);
        cover = distance.low >= 0 ? COVERED : distance.high < 0 ? UNCOVERED : MAYBE_COVERED;
    }
    if (cover != COVERED)
        return cover == UNCOVERED ? texel_exactly(TEXEL(0)) : texel_anything();
    struct texel_range value = scene_value(vertices->id, 0, 0);
    if (scene->reads) {
        const struct interval read =
            distance_near(scene, vertices, corners, centre, vertices->selector);
        value.low.v[1] += read.low;
        value.high.v[1] += read.high;
    }
    return value;
}

static void each_distance(struct test *t)
{
    const enum chain chain = (enum chain)param(t, "chain");
    const struct scene scene = {(uint32_t)param(t, "shape"), (uint32_t)param(t, "arrays"),
                                chain & FRAGMENT_READS};
    const uint32_t cells = DISTANCES * LENGTH(rows), count = cells * scene.corners;
    struct relay_vertex *last = NEW(t, struct relay_vertex, count);
    struct relay_vertex *first = NEW(t, struct relay_vertex, count);
    for (uint32_t cell = 0; cell < cells; cell++)
        fill_cell(last + (size_t)cell * scene.corners, &scene, cell % DISTANCES, cell / DISTANCES);
    for (uint32_t i = 0; i < count; i++) {
        first[i] = last[i];
        for (uint32_t stage = 0; stage < later_stages(chain); stage++)
            undo_stage(&first[i], scene.clips);
    }

    struct pass *pass = pass_create(t, .width = CELL * DISTANCES, .height = CELL * LENGTH(rows),
                                    .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    relay_bind(t, .pass = pass, .chain = chain, .corners = scene.corners,
               .carries = param_name(t, "arrays"));
    relay_draw(t, pass, first, count);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t cell = 0; cell < cells; cell++) {
        const struct relay_vertex *vertices = last + (size_t)cell * scene.corners;
        if (is_culled(&scene, vertices))
            continue;
        for (uint32_t i = 0; i < CELL * CELL; i++) {
            const uint32_t x = cell % DISTANCES * CELL + i % CELL,
                           y = cell / DISTANCES * CELL + i / CELL;
            *reference_at(reference, x, y, 0) =
                model_pixel(&scene, vertices, (struct point){x + 0.5, y + 0.5});
        }
    }
    expect_picture(t, picture, reference,
                   "%u clip and %u cull distances, one in each column of %u pixels", scene.clips,
                   DISTANCES - scene.clips, CELL);
}

static const struct variant clip[] = {{"clip", DISTANCES}, {0}}, cull[] = {{"cull", 0}, {0}},
                            both[] = {{"both", 5, "shaderClipDistance"}, {0}};

CASE("shaderClipDistance.each.{chain}.{shape}", each_distance, .rule = "vertexpostproc-clipping",
     .axes = {{"chain", chains}, {"shape", shapes}, {"arrays", clip}});
CASE("shaderCullDistance.each.{chain}.{shape}", each_distance, .rule = "vertexpostproc-clipping",
     .axes = {{"chain", chains}, {"shape", shapes}, {"arrays", cull}});
CASE("shaderCullDistance.with_clip.{chain}.{shape}", each_distance,
     .rule = "vertexpostproc-clipping",
     .axes = {{"chain", chains}, {"shape", shapes}, {"arrays", both}});
