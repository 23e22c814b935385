#include "cases/rays/shots.h"

#define VOLLEY(name, ...)                                                                          \
    {                                                                                              \
        name, .data = &(const struct volley)                                                       \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
const struct variant tracers[] = {
    {"query", false, .data = "rayQuery"}, {"pipeline", true, .data = "rayTracingPipeline"}, {0}};

void require_enabled(struct test *t, const char *terms)
{
    char term[VK_MAX_EXTENSION_NAME_SIZE];
    while (next_token(&terms, " ", term, sizeof term))
        if (!test_enabled(t, term))
            test_skip(t, "the device lacks %s", term);
}

const struct variant volleys[] = {
    VOLLEY("plain", {0}, 1),
    VOLLEY("opacity", {RAY_OPAQUE, RAY_NO_OPAQUE, RAY_CULL_OPAQUE, RAY_CULL_NO_OPAQUE}, 4),
    VOLLEY("facing",
           {RAY_CULL_BACK, RAY_CULL_FRONT, RAY_CULL_BACK | RAY_OPAQUE,
            RAY_CULL_FRONT | RAY_CULL_OPAQUE},
           4),
    VOLLEY("first_hit", {RAY_FIRST_HIT, RAY_FIRST_HIT | RAY_NO_OPAQUE, RAY_FIRST_HIT | RAY_OPAQUE},
           3, .box_attributes = true),
    VOLLEY("stopped", {0, RAY_NO_OPAQUE}, 2, .stops = true),
    VOLLEY("high_bits", {0}, 1, .high_bits = true),
    {0}};
const struct variant skipping_volleys[] = {
    VOLLEY("skipping",
           {RAY_SKIP_TRIANGLES, RAY_SKIP_BOXES, 0, RAY_SKIP_BOXES | RAY_CULL_FRONT,
            RAY_SKIP_TRIANGLES | RAY_NO_OPAQUE},
           5),
    {0}};

/* From either side of the world, along z more than along the other axes. */
static struct shot aimed(const struct volley *volley, uint32_t index, uint32_t *state)
{
    const uint32_t bits = scramble(++*state), high = volley->high_bits ? 0xa5a50000 : 0;
    const float side = bits & 1 ? 5.0F : -5.0F, speed = scattered(state, 0.5F, 2);
    struct shot shot = {{.origin[2] = side,
                         .direction[2] = side > 0 ? -speed : speed,
                         .t_max = 100,
                         .flags = volley->flags[index % volley->flag_count],
                         .mask = (index % 3 ? 0xff : bits >> 8 & 0xff) | high >> 8},
                        index % 7 ? scramble(bits) : UINT32_MAX,
                        (bits >> 16 & 15) | high >> 12,
                        (bits >> 20 & 15) | high >> 12,
                        (bits >> 24) % MISS_RECORDS | high,
                        volley->stops,
                        volley->box_attributes};
    for (int axis = 0; axis < 2; axis++) {
        /* Some run exactly along an axis, where a reciprocal is infinite. */
        const float slope = bits >> (1 + 2 * axis) & 3 ? scattered(state, -0.3F, 0.3F) : 0;
        shot.ray.origin[axis] = scattered(state, -2, 2) - 5 * slope;
        shot.ray.direction[axis] = slope * speed;
    }
    if (index % 4 == 1)
        shot.ray.t_min = scattered(state, 3, 5) / speed;
    if (index % 8 < 3)
        shot.ray.t_max = scattered(state, 5, 7) / speed;
    return shot;
}

static void aim(struct test *t, struct shooting *shooting)
{
    const struct volley *volley = shooting->volley ? shooting->volley : volleys->data;
    uint32_t skipped = 0;
    if (shooting->flags & VK_PIPELINE_CREATE_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR)
        skipped |= RAY_SKIP_TRIANGLES;
    if (shooting->flags & VK_PIPELINE_CREATE_RAY_TRACING_SKIP_AABBS_BIT_KHR)
        skipped |= RAY_SKIP_BOXES;
    shooting->shots = NEW(t, struct shot, SHOTS);
    shooting->candidates = NEW(t, struct ray_hits, SHOTS);
    for (uint32_t i = 0, state = 0, attempts = 0; i < SHOTS; attempts++) {
        if (attempts > 100 * SHOTS)
            test_error(t, "too few rays have a certain outcome in this world");
        shooting->shots[i] = aimed(volley, i, &state);
        struct ray ray = shooting->shots[i].ray;
        ray.flags |= skipped;
        i += ray_candidates(shooting->world->instances, shooting->world->instance_count, &ray,
                            &shooting->candidates[i]);
    }
}

static struct descriptor inputs_create(struct test *t, const struct shooting *shooting)
{
    struct inputs {
        float boxes[2 * BOXES_PER_GEOMETRY][2][4];
        struct shot shots[SHOTS];
    } *inputs = NEW(t, struct inputs, 1);
    const struct ray_geometry *geometries = shooting->world->meshes[BOX_MESH].geometries;
    for (size_t i = 0; i < LENGTH(inputs->boxes); i++)
        for (size_t end = 0; end < 2; end++)
            memcpy(
                inputs->boxes[i][end],
                geometries[i / BOXES_PER_GEOMETRY].primitives[i % BOXES_PER_GEOMETRY].points[end],
                sizeof(float[3]));
    memcpy(inputs->shots, shooting->shots, sizeof inputs->shots);
    return input_data(t, inputs, sizeof *inputs);
}

uint32_t hit_group(const struct shooting *shooting, uint32_t record)
{
    static const enum group triangles[] = {FIRST_TRIANGLES, SECOND_TRIANGLES, BARE_TRIANGLES,
                                           FIRST_TRIANGLES, SECOND_TRIANGLES, UNSEEN_TRIANGLES,
                                           FIRST_TRIANGLES};
    if (shooting->empty_records && record % 3 == 1)
        return NO_GROUP;
    if (record >= HIT_RECORDS / 2)
        return record % 5 ? FIRST_BOXES : BARE_BOXES;
    return triangles[record % LENGTH(triangles)];
}

uint32_t miss_group(const struct shooting *shooting, uint32_t record)
{
    return shooting->empty_records && record == 2 ? NO_GROUP : FIRST_MISS + record % 2;
}

static const char *generation_shader(struct test *t, const struct shooting *shooting)
{
    return shooting->stage                                   ? "rays/query.rgen"
           : shooting->address                               ? "rays/scene.address.rgen"
           : test_enabled(t, "rayTraversalPrimitiveCulling") ? "rays/scene.culling.rgen"
                                                             : "rays/scene.plain.rgen";
}

static void record_pipeline(struct test *t, const struct shooting *shooting,
                            struct bindings *bindings, struct bytes push)
{
    const char *extra = shooting->reads_mask ? "mask" : "plain",
               *of_hits = shooting->positions ? "positions" : extra,
               *of_boxes = shooting->wide_attributes ? "wide" : of_hits;
    const char *miss = test_format(t, "rays/scene.%s.rmiss", extra),
               *intersection =
                   test_format(t, "rays/scene.%s.rint", shooting->wide_attributes ? "wide" : extra),
               *closest_box = test_format(t, "rays/scene.%s.rchit", of_boxes),
               *any_box = test_format(t, "rays/scene.%s.rahit", of_boxes),
               *closest = test_format(t, "rays/scene.%s.rchit", of_hits),
               *any = test_format(t, "rays/scene.%s.rahit", of_hits);
    const struct ray_group groups[GROUP_COUNT] = {
        [GENERATION] = {generation_shader(t, shooting)},
        [FIRST_MISS] = {miss},
        [SECOND_MISS] = {miss, .constant = 1},
        [FIRST_TRIANGLES] = {NULL, closest, any},
        [SECOND_TRIANGLES] = {NULL, closest, any, .constant = 1},
        [BARE_TRIANGLES] = {NULL, closest, .constant = 1},
        [UNSEEN_TRIANGLES] = {NULL, NULL, any},
        [FIRST_BOXES] = {NULL, closest_box, any_box, intersection},
        [BARE_BOXES] = {NULL, closest_box, NULL, intersection, !shooting->shares_intersection}};
    const uint32_t count = shooting->stage ? 1 : GROUP_COUNT;
    struct pipeline *pipeline = (shooting->create ? shooting->create : ray_pipeline_create)(
        t, &(struct ray_pipeline_desc){groups, count, 1, bindings, shooting->set, shooting->flags});
    pipeline->push = push;

    const uint8_t *handles = group_handles(t, pipeline->handle, 0, count);
    struct binding_tables tables = {binding_table(t, handles, &(uint32_t){GENERATION}, 1, 0, 0)};
    if (!shooting->stage) {
        uint32_t misses[MISS_RECORDS], hits[HIT_RECORDS];
        for (uint32_t i = 0; i < MISS_RECORDS; i++)
            misses[i] = miss_group(shooting, i);
        for (uint32_t i = 0; i < HIT_RECORDS; i++)
            hits[i] = hit_group(shooting, i);
        tables.miss = binding_table(t, handles, misses, MISS_RECORDS, 0, 3);
        tables.hit = binding_table(t, handles, hits, HIT_RECORDS, 0, 1);
    }
    (shooting->trace ? shooting->trace : trace_rays)(t, pipeline, &tables,
                                                     (VkExtent3D){SHOTS, 1, 1});
}

/* The query runs in a miss or callable shader. */
static void record_later_stage(struct test *t, const struct shooting *shooting,
                               struct bindings *bindings, struct bytes push)
{
    const bool misses = shooting->stage == VK_SHADER_STAGE_MISS_BIT_KHR;
    const struct ray_group groups[] = {
        {misses ? "rays/launch.miss.rgen" : "rays/launch.callable.rgen"},
        {misses ? "rays/query.rmiss" : "rays/query.rcall"}};
    struct pipeline *pipeline = ray_pipeline_create(
        t, &(struct ray_pipeline_desc){groups, LENGTH(groups), 1, bindings, shooting->set});
    pipeline->push = push;
    const uint8_t *handles = group_handles(t, pipeline->handle, 0, LENGTH(groups));
    struct binding_tables tables = {binding_table(t, handles, &(uint32_t){0}, 1, 0, 0)};
    *(misses ? &tables.miss : &tables.callable) =
        binding_table(t, handles, &(uint32_t){1}, 1, 0, 0);
    trace_rays(t, pipeline, &tables, (VkExtent3D){SHOTS, 1, 1});
}

struct shooting *shooting_record(struct test *t, struct shooting *shooting)
{
    if (!shooting->stage && !shooting->by_pipeline && test_enabled(t, "rayQuery"))
        shooting->stage = VK_SHADER_STAGE_COMPUTE_BIT;
    if (!shooting->set)
        shooting->set = structure_set(t, shooting->top);
    aim(t, shooting);
    shooting->reports = buffer_create(t, .size = SHOTS * sizeof(struct report),
                                      .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct bindings *bindings =
        bindings_create(t, inputs_create(t, shooting), storage_buffer(shooting->reports));
    const struct bytes push =
        WORDS((uint32_t)shooting->address, (uint32_t)(shooting->address >> 32), shooting->element);
    if (!shooting->stage || shooting->stage == VK_SHADER_STAGE_RAYGEN_BIT_KHR)
        record_pipeline(t, shooting, bindings, push);
    else if (shooting->stage & (VK_SHADER_STAGE_MISS_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR))
        record_later_stage(t, shooting, bindings, push);
    else
        probe_record(t, shooting->stage,
                     shooting->positions     ? "rays/query_positions"
                     : shooting->address     ? "rays/query_by_address"
                     : shooting->interleaved ? "rays/query_interleaved"
                                             : "rays/query",
                     SHOTS, .bindings = bindings, .more_sets[1] = shooting->set, .push = push);
    return shooting;
}

void shoot_usual_world_described(struct test *t, struct shooting *shooting)
{
    shooting->world = world_create(t, 0);
    shooting->top = structures_build(t, shooting->world, 0)->at[TOP].handle;
    expect_reports(t, shooting_record(t, shooting));
}
