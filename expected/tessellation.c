#include "expected/tessellation.h"

#include <math.h>
#include <stdlib.h>

static const uint32_t outer_levels[] = {[TRIANGLES] = 3, [QUADS] = 4, [ISOLINES] = 2};

struct subdivision subdivide(enum spacing spacing, uint32_t max_level, double level)
{
    const double clamped = fmin(fmax(level, spacing == FRACTIONAL_EVEN ? 2 : 1),
                                max_level - (spacing == FRACTIONAL_ODD));
    uint32_t segments = (uint32_t)ceil(clamped);
    if (spacing == EQUAL)
        return (struct subdivision){segments, 0};
    segments += segments % 2 != (spacing == FRACTIONAL_ODD);
    return (struct subdivision){segments, segments - clamped};
}

bool patch_is_discarded(enum domain domain, const struct levels *levels)
{
    for (uint32_t i = 0; i < outer_levels[domain]; i++)
        if (!(levels->outer[i] > 0))
            return true;
    return false;
}

/* The end itself is left to the next run. */
static void add_run(struct patch_vertices *patch, struct point from, struct point to,
                    uint32_t segments)
{
    patch->points = realloc(patch->points, (patch->count + segments + 1) * sizeof from);
    if (!patch->points)
        abort();
    for (uint32_t i = 0; i < segments; i++)
        patch->points[patch->count++] = (struct point){from.x + (to.x - from.x) * i / segments,
                                                       from.y + (to.y - from.y) * i / segments};
}

static void add_point(struct patch_vertices *patch, struct point point)
{
    add_run(patch, point, point, 1);
}

static void add_triangle(struct patch_vertices *patch, double inset, const uint32_t segments[3])
{
    const struct point corners[] = {{inset, 1 - 2 * inset}, {inset, inset}, {1 - 2 * inset, inset}};
    for (int i = 0; i < 3; i++)
        add_run(patch, corners[i], corners[(i + 1) % 3], segments[i]);
}

static void add_triangles(struct patch_vertices *patch, const uint32_t *outer, uint32_t inner)
{
    add_triangle(patch, 0, outer);
    for (uint32_t ring = 1; 2 * ring < inner; ring++) {
        const uint32_t side = inner - 2 * ring;
        add_triangle(patch, 2.0 * ring / (3 * inner), (uint32_t[]){side, side, side});
    }
    if (inner % 2 == 0)
        add_point(patch, (struct point){1.0 / 3, 1.0 / 3});
}

static void add_quads(struct patch_vertices *patch, const uint32_t *outer, const uint32_t *inner)
{
    static const struct point corners[] = {{0, 1}, {0, 0}, {1, 0}, {1, 1}};
    for (int i = 0; i < 4; i++)
        add_run(patch, corners[i], corners[(i + 1) % 4], outer[i]);
    for (uint32_t u = 1; u < inner[0]; u++)
        for (uint32_t v = 1; v < inner[1]; v++)
            add_point(patch, (struct point){(double)u / inner[0], (double)v / inner[1]});
}

struct patch_vertices tessellate(struct tessellator tessellator, const struct levels *levels)
{
    const enum domain domain = tessellator.domain;
    struct patch_vertices patch = {.evenly_spaced = true};
    if (patch_is_discarded(domain, levels))
        return patch;

    const uint32_t outers = outer_levels[domain], inners = domain == ISOLINES ? 0 : outers - 2;
    uint32_t segments[6] = {0}, *inner = segments + outers;
    bool all_one = true;
    for (uint32_t i = 0; i < outers + inners; i++) {
        const struct subdivision edge = subdivide(
            domain == ISOLINES && i == 0 ? EQUAL : tessellator.spacing, tessellator.max_level,
            i < outers ? levels->outer[i] : levels->inner[i - outers]);
        segments[i] = edge.segments;
        patch.evenly_spaced &= edge.shortfall == 0;
        all_one &= edge.segments == 1;
    }
    for (uint32_t i = 0; i < inners && !all_one; i++) {
        if (inner[i] == 1) {
            patch.may_coincide = tessellator.spacing == FRACTIONAL_ODD;
            patch.evenly_spaced &= !patch.may_coincide;
            inner[i] = patch.may_coincide ? 3 : 2;
        }
    }

    if (domain == TRIANGLES)
        add_triangles(&patch, segments, inner[0]);
    if (domain == QUADS)
        add_quads(&patch, segments, inner);
    for (uint32_t line = 0; domain == ISOLINES && line < segments[0]; line++) {
        const struct point end = {1, (double)line / segments[0]};
        add_run(&patch, (struct point){0, end.y}, end, segments[1]);
        add_point(&patch, end);
    }
    return patch;
}

bool edge_is_allowed(struct subdivision edge, const double *positions, double tolerance)
{
    const uint32_t n = edge.segments;
    double longest = 0;
    for (uint32_t i = 0; i < n; i++)
        longest = fmax(longest, positions[i + 1] - positions[i]);
    uint32_t shorter = 0;
    for (uint32_t i = 0; i < n; i++) {
        shorter += positions[i + 1] - positions[i] < longest - tolerance;
        if (fabs(positions[i] + positions[n - i] - 1) > tolerance)
            return false;
    }
    /* How fast the two segments shrink is open, so a small shortfall need not show. */
    return (shorter == 0 && edge.shortfall < 1) || (shorter == 2 && edge.shortfall > 0);
}
