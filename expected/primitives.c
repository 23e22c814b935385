#include "expected/primitives.h"

#include <math.h>

/* Twice the coarsest sub-pixel step that a device may have. */
#define SNAP 0.125

static const struct {
    uint32_t size, step;
} topologies[] = {
    [VK_PRIMITIVE_TOPOLOGY_POINT_LIST] = {1, 1},
    [VK_PRIMITIVE_TOPOLOGY_LINE_LIST] = {2, 2},
    [VK_PRIMITIVE_TOPOLOGY_LINE_STRIP] = {2, 1},
    [VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST] = {3, 3},
    [VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP] = {3, 1},
    [VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN] = {3, 1},
    [VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY] = {4, 4},
    [VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY] = {4, 1},
    [VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY] = {6, 6},
    [VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY] = {6, 2},
};

uint32_t vertices_per_primitive(VkPrimitiveTopology topology)
{
    return topologies[topology].size;
}

uint32_t primitive_count(VkPrimitiveTopology topology, uint32_t vertices)
{
    const uint32_t size = topologies[topology].size;
    return vertices < size ? 0 : (vertices - size) / topologies[topology].step + 1;
}

uint32_t primitive_vertex(VkPrimitiveTopology topology, uint32_t vertices, uint32_t primitive,
                          uint32_t corner)
{
    const uint32_t first = primitive * topologies[topology].step;
    const bool odd = primitive % 2;
    if (topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN)
        return corner == 2 ? 0 : first + corner + 1;
    if (topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP)
        return first + (odd ? (3 - corner) % 3 : corner);
    if (topology != VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY)
        return first + corner;
    const uint32_t behind = primitive ? first - 2 : 1;
    const uint32_t ahead = first + (primitive + 1 == primitive_count(topology, vertices) ? 5 : 6);
    const uint32_t even_order[] = {first, behind, first + 2, ahead, first + 4, first + 3};
    return even_order[odd ? (6 - corner) % 6 : corner];
}

uint32_t drawn_vertices(VkPrimitiveTopology topology, uint32_t vertices, uint32_t primitive,
                        uint32_t drawn[3])
{
    const uint32_t size = topologies[topology].size, count = size > 3 ? size / 2 : size;
    for (uint32_t i = 0; i < count; i++)
        drawn[i] =
            primitive_vertex(topology, vertices, primitive, size == 6 ? 2 * i : i + (size == 4));
    return count;
}

uint32_t provoking_vertex(VkPrimitiveTopology topology, uint32_t primitive,
                          VkProvokingVertexModeEXT mode)
{
    const uint32_t size = topologies[topology].size, first = primitive * topologies[topology].step;
    if (mode == VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT)
        return first + size - (size > 3 ? 2 : 1);
    return first + (size == 4 || topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN);
}

static double length(struct point from, struct point to)
{
    return hypot(to.x - from.x, to.y - from.y);
}

static double doubled_area(struct point a, struct point b, struct point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

enum cover primitive_covers(const struct point *corners, uint32_t count, struct point centre,
                            double weights[3])
{
    weights[0] = 1;
    weights[1] = weights[2] = 0;
    if (count == 1)
        return square_covers(corners[0], (struct interval){1, 1}, centre, SNAP);
    if (count == 2) {
        const double from_start = length(corners[0], centre);
        weights[1] = from_start / length(corners[0], corners[1]);
        weights[0] = 1 - weights[1];
        if (fmin(from_start, length(corners[1], centre)) < 1.5)
            return MAYBE_COVERED;
        return distance_to_segment(corners[0], corners[1], centre) < 0.5 ? COVERED : UNCOVERED;
    }
    const double area = doubled_area(corners[0], corners[1], corners[2]);
    double inside_by = INFINITY;
    for (int i = 0; i < 3; i++) {
        const struct point from = corners[(i + 1) % 3], to = corners[(i + 2) % 3];
        weights[i] = doubled_area(from, to, centre) / area;
        inside_by = fmin(inside_by, weights[i] * fabs(area) / length(from, to));
    }
    return inside_by > SNAP ? COVERED : inside_by < -SNAP ? UNCOVERED : MAYBE_COVERED;
}
