#include "expected/rays.h"

#include <math.h>
#include <stdlib.h>

/* In barycentric coordinates, in t, and as the cosine between the ray and a normal. */
#define EDGE_MARGIN 0.01
#define T_MARGIN 0.01
#define GRAZING 0.1

enum meeting { MISSES, MEETS, UNCERTAIN };

static void cross(const double *a, const double *b, double *result)
{
    for (int i = 0; i < 3; i++)
        result[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* `w` is 1 for a point and 0 for a direction. */
static void apply(const VkTransformMatrixKHR *transform, const float *v, double w, double *result)
{
    for (int i = 0; i < 3; i++) {
        const float *row = transform ? transform->matrix[i] : NULL;
        result[i] =
            row ? (double)row[0] * v[0] + (double)row[1] * v[1] + (double)row[2] * v[2] + row[3] * w
                : v[i];
    }
}

VkTransformMatrixKHR transform_inverse(const VkTransformMatrixKHR *transform)
{
    double columns[4][3], row[3];
    for (int i = 0; i < 12; i++)
        columns[i / 3][i % 3] = transform->matrix[i % 3][i / 3];
    VkTransformMatrixKHR inverse;
    for (int i = 0; i < 3; i++) {
        cross(columns[(i + 1) % 3], columns[(i + 2) % 3], row);
        const double determinant = dot(row, columns[i]);
        for (int j = 0; j < 4; j++)
            inverse.matrix[i][j] = (float)((j < 3 ? row[j] : -dot(row, columns[3])) / determinant);
    }
    return inverse;
}

static enum meeting by_distance(double inside)
{
    return inside > EDGE_MARGIN ? MEETS : inside < -EDGE_MARGIN ? MISSES : UNCERTAIN;
}

static enum meeting meet_triangle(struct ray_hit *hit)
{
    const double *direction = hit->object_direction;
    double first[3], second[3], offset[3], normal[3], across[3];
    for (int i = 0; i < 3; i++) {
        first[i] = hit->positions[1][i] - hit->positions[0][i];
        second[i] = hit->positions[2][i] - hit->positions[0][i];
        offset[i] = hit->object_origin[i] - hit->positions[0][i];
    }
    cross(first, second, normal);
    const double area = -dot(normal, direction);
    if (area == 0)
        return dot(normal, normal) == 0 ? MISSES : UNCERTAIN;
    cross(offset, direction, across);
    hit->t = dot(offset, normal) / area;
    hit->u = dot(second, across) / area;
    hit->v = -dot(first, across) / area;
    hit->front = area > 0;
    const enum meeting meeting = by_distance(fmin(fmin(hit->u, hit->v), 1 - hit->u - hit->v));
    const bool grazes =
        fabs(area) < GRAZING * sqrt(dot(normal, normal) * dot(direction, direction));
    return meeting == MEETS && grazes ? UNCERTAIN : meeting;
}

static enum meeting meet_box(struct ray_hit *hit)
{
    const double *low = hit->positions[0], *high = hit->positions[1], *origin = hit->object_origin,
                 *direction = hit->object_direction;
    if (fabs(direction[2]) < GRAZING * sqrt(dot(direction, direction)))
        return UNCERTAIN;
    hit->t = ((low[2] + high[2]) / 2 - origin[2]) / direction[2];
    hit->u = (origin[0] + hit->t * direction[0] - low[0]) / (high[0] - low[0]);
    hit->v = (origin[1] + hit->t * direction[1] - low[1]) / (high[1] - low[1]);
    return by_distance(fmin(fmin(hit->u, hit->v), fmin(1 - hit->u, 1 - hit->v)));
}

static enum meeting meet(const struct ray_geometry *geometry, const struct ray *ray,
                         struct ray_hit *hit)
{
    for (int i = 0; i < 3; i++) {
        const float *point = geometry->primitives[hit->primitive].points[i];
        if (isnan(point[0]))
            return MISSES;
        apply(geometry->transform, point, 1, hit->positions[i]);
    }
    const enum meeting meeting = hit->box ? meet_box(hit) : meet_triangle(hit);
    if (meeting != MEETS)
        return meeting;
    const double inside = fmin(hit->t - ray->t_min, ray->t_max - hit->t);
    return inside > T_MARGIN ? MEETS : inside < -T_MARGIN ? MISSES : UNCERTAIN;
}

/* The ray's flags outrank the instance's, and those the geometry's. */
static bool is_opaque(uint32_t ray, VkGeometryInstanceFlagsKHR instance, bool geometry)
{
    if (ray & (RAY_OPAQUE | RAY_NO_OPAQUE))
        return ray & RAY_OPAQUE;
    return instance & VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR ||
           (geometry && !(instance & VK_GEOMETRY_INSTANCE_FORCE_NO_OPAQUE_BIT_KHR));
}

static bool is_culled(const struct ray_hit *hit, uint32_t ray, VkGeometryInstanceFlagsKHR instance)
{
    uint32_t culling = hit->opaque ? RAY_CULL_OPAQUE : RAY_CULL_NO_OPAQUE;
    culling |= hit->box ? RAY_SKIP_BOXES : RAY_SKIP_TRIANGLES;
    if (!hit->box && !(instance & VK_GEOMETRY_INSTANCE_TRIANGLE_FACING_CULL_DISABLE_BIT_KHR))
        culling |= hit->front ? RAY_CULL_FRONT : RAY_CULL_BACK;
    return ray & culling;
}

static bool meet_instance(const struct ray_instance *instance, uint32_t index,
                          const struct ray *ray, struct ray_hits *found)
{
    const VkTransformMatrixKHR inverse = transform_inverse(&instance->transform);
    struct ray_hit hit = {index, .box = instance->mesh->boxes};
    apply(&inverse, ray->origin, 1, hit.object_origin);
    apply(&inverse, ray->direction, 0, hit.object_direction);
    for (; hit.geometry < instance->mesh->count; hit.geometry++) {
        const struct ray_geometry *geometry = &instance->mesh->geometries[hit.geometry];
        hit.opaque = is_opaque(ray->flags, instance->flags, geometry->opaque);
        for (hit.primitive = 0; hit.primitive < geometry->count; hit.primitive++) {
            const enum meeting meeting = meet(geometry, ray, &hit);
            if (meeting == UNCERTAIN || found->count == MAX_RAY_HITS)
                return false;
            hit.front ^= !!(instance->flags & VK_GEOMETRY_INSTANCE_TRIANGLE_FLIP_FACING_BIT_KHR);
            if (meeting == MEETS && !is_culled(&hit, ray->flags, instance->flags))
                found->hits[found->count++] = hit;
        }
    }
    return true;
}

static int nearer(const void *a, const void *b)
{
    const double difference = ((const struct ray_hit *)a)->t - ((const struct ray_hit *)b)->t;
    return (difference > 0) - (difference < 0);
}

bool ray_candidates(const struct ray_instance *instances, uint32_t count, const struct ray *ray,
                    struct ray_hits *found)
{
    found->count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (instances[i].mesh && instances[i].mask & ray->mask & 0xff &&
            !meet_instance(&instances[i], i, ray, found))
            return false;
    qsort(found->hits, found->count, sizeof *found->hits, nearer);
    for (uint32_t i = 1; i < found->count; i++)
        if (found->hits[i].t - found->hits[i - 1].t < T_MARGIN)
            return false;
    return true;
}

uint32_t ray_hit_record(const struct ray_instance *instance, uint32_t geometry, uint32_t offset,
                        uint32_t stride)
{
    return instance->record_offset + geometry * (stride % 16) + offset % 16;
}
