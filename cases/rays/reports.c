/* Judges what the shaders report about each shot. Candidates may come in any order. */
#include "cases/rays/shots.h"

/* The specification states no precision. This is a tenth of what keeps outcomes apart. */
#define TOLERANCE 0.001

struct verdict {
    const struct shooting *shooting;
    const struct shot *shot;
    const struct ray_hits *candidates;
    const struct report *report;
};

static uint32_t record_of(const struct verdict *v, const struct ray_hit *hit)
{
    return ray_hit_record(&v->shooting->world->instances[hit->instance], hit->geometry,
                          v->shot->record_offset, v->shot->record_stride);
}

/* A query behaves like a group that has all its shaders. */
static uint32_t group_of(const struct verdict *v, const struct ray_hit *hit)
{
    return v->shooting->stage ? FIRST_TRIANGLES : hit_group(v->shooting, record_of(v, hit));
}

static uint32_t candidate_bit(const struct ray_hit *hit)
{
    return 1U << (7 * hit->instance + 3 * hit->geometry + hit->primitive) % 32;
}

static bool is_offered(const struct verdict *v, const struct ray_hit *hit)
{
    const uint32_t group = group_of(v, hit);
    return !hit->opaque && group != NO_GROUP && group != BARE_TRIANGLES && group != BARE_BOXES;
}

static bool is_accepted(const struct verdict *v, const struct ray_hit *hit)
{
    return is_offered(v, hit) ? !(v->shot->rejected & candidate_bit(hit))
                              : !hit->box || group_of(v, hit) != NO_GROUP;
}

static bool is_reported(const struct verdict *v, const struct ray_hit *hit)
{
    const uint32_t group = group_of(v, hit);
    return group != NO_GROUP && group != UNSEEN_TRIANGLES &&
           !(v->shot->ray.flags & RAY_SKIP_CLOSEST_HIT);
}

static bool matches(const struct verdict *v, const struct ray_hit *hit)
{
    const struct report *report = v->report;
    if (!is_reported(v, hit))
        return report->kind == POISON;
    return report->kind == (hit->box ? BOX : TRIANGLE) && report->instance == hit->instance &&
           report->geometry == hit->geometry && report->primitive == hit->primitive;
}

static bool ends_early(const struct verdict *v)
{
    return v->shot->ray.flags & RAY_FIRST_HIT || (v->shot->stops && v->report->accepted);
}

static void expect_near(struct test *t, double actual, double expected, const char *what,
                        size_t index)
{
    const double error = TOLERANCE * MAX(1, fabs(expected));
    expect_between(t, actual, expected - error, expected + error, "%s[%zu]", what, index);
}

#define EXPECT_NEAR(t, actual, expected, what)                                                     \
    for (size_t i = 0; i < LENGTH(actual); i++)                                                    \
    expect_near(t, (actual)[i], expected, what, i)

static void expect_hit(struct test *t, const struct verdict *v, const struct ray_hit *hit)
{
    const struct report *report = v->report;
    const struct ray_instance *instance = &v->shooting->world->instances[hit->instance];
    const VkTransformMatrixKHR inverse = transform_inverse(&instance->transform);
    const bool query = v->shooting->stage;
    const uint32_t group = group_of(v, hit);
    const bool second = group == SECOND_TRIANGLES || group == BARE_TRIANGLES ||
                        (group == BARE_BOXES && !v->shooting->shares_intersection);
    expect_equal(t, report->custom_index, instance->custom_index, "the custom index");
    expect_equal(t, report->record,
                 query ? instance->record_offset : record_of(v, hit) | (uint32_t)second << 16,
                 query ? "the instance's record offset"
                       : "the hit record, with its group's constant in the high half");
    expect_near(t, report->t, hit->t, "t", 0);
    if (query ? v->shooting->stage == VK_SHADER_STAGE_COMPUTE_BIT : !second) {
        EXPECT_NEAR(t, report->object_origin, hit->object_origin[i], "the origin in object space");
        EXPECT_NEAR(t, report->object_direction, hit->object_direction[i],
                    "the direction in object space");
        EXPECT_NEAR(t, report->to_world, instance->transform.matrix[i / 4][i % 4],
                    "object to world");
        EXPECT_NEAR(t, report->to_object, inverse.matrix[i / 4][i % 4], "world to object");
    }
    if (hit->box && query)
        return;
    expect_equal(t, report->hit_kind,
                 hit->box     ? (record_of(v, hit) + hit->instance) % 127
                 : hit->front ? 0xfe
                              : 0xff,
                 "the hit kind");
    if (hit->box && !v->shot->box_attributes)
        return;
    expect_between(t, report->u, hit->u - 5 * TOLERANCE, hit->u + 5 * TOLERANCE, "u");
    expect_between(t, report->v, hit->v - 5 * TOLERANCE, hit->v + 5 * TOLERANCE, "v");
    if (!v->shooting->positions || hit->box)
        return;
    EXPECT_NEAR(t, report->positions, hit->positions[i / 3][i % 3], "the positions");
    if (is_offered(v, hit))
        EXPECT_NEAR(t, report->accepted_positions, hit->positions[i / 3][i % 3],
                    "the candidate's positions");
}

/* As a candidate, the hit must have shown what it shows now. */
static void expect_candidate(struct test *t, const struct verdict *v, const struct ray_hit *hit)
{
    const struct report *report = v->report;
    const struct candidate *candidate = &report->candidate;
    const VkTransformMatrixKHR *transform = &v->shooting->world->instances[hit->instance].transform;
    expect_equal(t, candidate->custom_index, report->custom_index, "the candidate's custom index");
    expect_equal(t, candidate->record, report->record & 0xffff, "the candidate's record");
    expect_near(t, candidate->world_shift, transform->matrix[0][3],
                "the candidate's object to world", 3);
    expect_near(t, candidate->object_shift, transform_inverse(transform).matrix[1][3],
                "the candidate's world to object", 7);
    if (hit->box && v->shooting->stage)
        return;
    expect_equal(t, candidate->hit_kind, report->hit_kind, "the candidate's hit kind");
    if (hit->box && !v->shot->box_attributes)
        return;
    expect_near(t, candidate->u, report->u, "the candidate's attributes", 0);
    expect_near(t, candidate->v, report->v, "the candidate's attributes", 1);
}

static void expect_miss(struct test *t, const struct verdict *v)
{
    const uint32_t record = v->shot->miss_index & 0xffff, group = miss_group(v->shooting, record);
    const bool query = v->shooting->stage;
    if (expect_equal(t, v->report->kind, query || group != NO_GROUP ? MISS : POISON,
                     "the kind of result where nothing is hit") &&
        !query && group != NO_GROUP)
        expect_equal(t, v->report->record, record | (group - FIRST_MISS) << 16,
                     "the miss record, with its group's constant in the high half");
}

/* Those up to the closest hit must have been offered to the shader, and those beyond it may. */
static void expect_offers(struct test *t, const struct verdict *v, const struct ray_hit *closest)
{
    uint32_t allowed = 0, needed = 0, triangles = 0;
    for (const struct ray_hit *hit = v->candidates->hits;
         hit < v->candidates->hits + v->candidates->count; hit++) {
        if (!is_offered(v, hit))
            continue;
        allowed |= candidate_bit(hit);
        triangles += !hit->box;
        if (!closest || (hit <= closest && !ends_early(v)))
            needed |= candidate_bit(hit);
    }
    const struct report *report = v->report;
    expect(t, !(report->offered & ~allowed) && !(needed & ~report->offered),
           "the candidates 0x%x were offered; 0x%x must be and 0x%x may be", report->offered,
           needed, allowed);
    expect(t, report->offers <= triangles, "%u triangles were offered %u times", triangles,
           report->offers);
    if (ends_early(v))
        expect(t, report->accepted <= 1, "the traversal went on to accept %u candidates",
               report->accepted);
    if (closest && is_offered(v, closest) && (is_reported(v, closest) || !ends_early(v)))
        expect_near(t, report->accepted_t, closest->t, "the accepted candidate's t", 0);
}

static void expect_ray(struct test *t, const struct verdict *v)
{
    const struct ray *ray = &v->shot->ray;
    const struct report *report = v->report;
    expect_equal(
        t, report->wrong, 0,
        "the stages that saw another ray or other attributes (1 miss, 2 any-hit, 4 closest-hit)");
    if (v->shooting->stage != VK_SHADER_STAGE_COMPUTE_BIT)
        return;
    expect_equal(t, report->flags, ray->flags, "the query's flags");
    expect_near(t, report->t_min, ray->t_min, "the query's minimum t", 0);
    EXPECT_NEAR(t, report->origin, ray->origin[i], "the query's origin");
    EXPECT_NEAR(t, report->direction, ray->direction[i], "the query's direction");
}

static void expect_report(struct test *t, const struct verdict *v)
{
    const struct ray_hit *nearest = NULL, *found = NULL;
    for (const struct ray_hit *hit = v->candidates->hits;
         !found && hit < v->candidates->hits + v->candidates->count; hit++) {
        if (!is_accepted(v, hit))
            continue;
        nearest = nearest ? nearest : hit;
        if (matches(v, hit) && (hit == nearest || ends_early(v)))
            found = hit;
    }
    expect_ray(t, v);
    if (!nearest)
        expect_miss(t, v);
    else if (!expect(t, found,
                     "the result is of kind 0x%x at instance %u, geometry %u, primitive %u; the "
                     "closest hit is at %u, %u, %u%s",
                     v->report->kind, v->report->instance, v->report->geometry,
                     v->report->primitive, nearest->instance, nearest->geometry, nearest->primitive,
                     is_reported(v, nearest) ? "" : ", where no shader runs"))
        return;
    if (found && is_reported(v, found))
        expect_hit(t, v, found);
    if (found && is_reported(v, found) && is_offered(v, found))
        expect_candidate(t, v, found);
    expect_offers(t, v, found);
}

void expect_reports(struct test *t, const struct shooting *shooting)
{
    const struct report *reports = buffer_read(t, shooting->reports);
    for (uint32_t i = 0; i < SHOTS; i++) {
        const struct ray *ray = &shooting->shots[i].ray;
        test_doing(t, "ray %u from (%g, %g, %g) along (%g, %g, %g), flags 0x%x, mask 0x%x", i,
                   ray->origin[0], ray->origin[1], ray->origin[2], ray->direction[0],
                   ray->direction[1], ray->direction[2], ray->flags, ray->mask);
        expect_report(t, &(struct verdict){shooting, &shooting->shots[i], &shooting->candidates[i],
                                           &reports[i]});
    }
    test_doing(t, "after tracing");
}
