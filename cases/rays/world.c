#include "cases/rays/world.h"

float scattered(uint32_t *state, float low, float high)
{
    return low + (high - low) * (float)(scramble(++*state) % 4096) / 4096;
}

/* Every coordinate lies within (-1, 1), and is what the vertex format makes of it. */
static struct ray_primitive triangle(const struct world *world, uint32_t *state, float size)
{
    static const float corners[3][2] = {{-0.8F, -0.7F}, {0.8F, -0.5F}, {0, 0.8F}};
    const struct api_format *format = format_find(world->desc.format);
    const bool flipped = scattered(state, -1, 1) < 0;
    float centre[3];
    for (int axis = 0; axis < 3; axis++)
        centre[axis] = scattered(state, size - 1, 1 - size);
    struct ray_primitive primitive;
    for (int i = 0; i < 3; i++) {
        struct texel point = {0};
        for (int axis = 0; axis < 3; axis++)
            point.v[axis] =
                centre[axis] + size * (scattered(state, -0.2F, 0.2F) +
                                       (axis < 2 ? corners[flipped ? 2 - i : i][axis] : 0));
        uint8_t bytes[32];
        texel_encode(format, point, ROUND_NEAREST, bytes);
        point = texel_decode(format, bytes);
        for (int axis = 0; axis < 3; axis++)
            primitive.points[i][axis] = (float)point.v[axis];
    }
    return primitive;
}

static struct ray_primitive box(uint32_t *state)
{
    struct ray_primitive primitive = {0};
    for (int axis = 0; axis < 3; axis++) {
        primitive.points[0][axis] = scattered(state, -1, 0.4F);
        primitive.points[1][axis] = primitive.points[0][axis] + scattered(state, 0.4F, 0.8F);
    }
    return primitive;
}

/* Turns about z, scales, shears and moves; every third one mirrors and every fifth turns over. */
static VkTransformMatrixKHR placement(uint32_t *state, uint32_t index, float scale, float reach)
{
    const float angle = scattered(state, 0, 6.28F),
                x = scale * scattered(state, 0.8F, 1.3F) * (index % 3 == 1 ? -1.0F : 1.0F);
    const float y = scale * scattered(state, 0.8F, 1.3F),
                z = scale * (index % 5 == 2 ? -0.75F : 1.25F);
    VkTransformMatrixKHR transform = {{{x * cosf(angle), -y * sinf(angle), scale / 8},
                                       {x * sinf(angle), y * cosf(angle), -scale / 16},
                                       {scale / 4, scale / 32, z}}};
    for (int axis = 0; axis < 3; axis++)
        transform.matrix[axis][3] = scattered(state, -reach, reach);
    return transform;
}

static void fill_mesh(struct test *t, struct world *world, uint32_t index, uint32_t *state)
{
    const struct world_desc *desc = &world->desc;
    const bool crowded = desc->crowded && index == 1;
    const uint32_t counts[MESHES][4] = {{3, desc->gaps & EMPTY_GEOMETRY ? 0 : 1, 4, 3},
                                        {crowded ? 3001 : 9},
                                        {BOXES_PER_GEOMETRY, BOXES_PER_GEOMETRY}};
    struct ray_mesh *mesh = &world->meshes[index];
    *mesh = (struct ray_mesh){index == BOX_MESH, (const uint32_t[]){4, 1, 2}[index],
                              NEW(t, struct ray_geometry, 4)};
    for (uint32_t g = 0; g < mesh->count; g++) {
        struct ray_geometry *geometry = &mesh->geometries[g];
        *geometry = (struct ray_geometry){g == 0 && index != 1, counts[index][g],
                                          NEW(t, struct ray_primitive, counts[index][g] + 1)};
        for (uint32_t i = 0; i < geometry->count; i++)
            geometry->primitives[i] =
                mesh->boxes ? box(state) : triangle(world, state, crowded ? 0.04F : 0.6F);
        if (desc->transforms && !mesh->boxes && g != 2) {
            VkTransformMatrixKHR *transform = NEW(t, VkTransformMatrixKHR, 1);
            *transform = placement(state, g + index, 0.9F, 0.4F);
            geometry->transform = transform;
        }
        if (desc->gaps & (mesh->boxes ? INACTIVE_BOXES : INACTIVE_TRIANGLES) && geometry->count > 2)
            geometry->primitives[1].points[mesh->boxes ? 0 : g % 3][0] = NAN;
    }
    /* An update may give it an area, and take that away again. */
    if (desc->gaps & DEGENERATE_TRIANGLE && index == 1 && desc->seed % 2 == 0) {
        struct ray_primitive *degenerate = &mesh->geometries->primitives[4];
        memcpy(degenerate->points[2], degenerate->points[0], sizeof degenerate->points[0]);
    }
}

struct world *world_create_described(struct test *t, struct world_desc desc)
{
    static const VkGeometryInstanceFlagsKHR opacities[] = {
        0, VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR, 0,
        VK_GEOMETRY_INSTANCE_FORCE_NO_OPAQUE_BIT_KHR};
    struct world *world = NEW(t, struct world, 1);
    world->desc = desc;
    world->desc.format = desc.format ? desc.format : VK_FORMAT_R32G32B32_SFLOAT;
    uint32_t state = desc.seed << 20;
    for (uint32_t i = 0; i < MESHES; i++)
        fill_mesh(t, world, i, &state);

    world->instance_count = desc.crowded ? 333 : 12;
    world->instances = NEW(t, struct ray_instance, world->instance_count);
    for (uint32_t i = 0; i < world->instance_count; i++) {
        const uint32_t bits = scramble(++state), mesh = i < 12 ? i % MESHES : i % 2 * BOX_MESH,
                       turn = i + desc.seed;
        /* The two low flags are those for facing. */
        world->instances[i] = (struct ray_instance){
            desc.gaps & INACTIVE_INSTANCES && i % 5 == 0 ? NULL : &world->meshes[mesh],
            placement(&state, i, i < 12 ? 1 : 0.25F, i < 12 ? 1.5F : 2.5F),
            i == 1 ? 0xffffff : bits >> 8,
            desc.gaps & INACTIVE_INSTANCES && i == 7 ? 0
                                                     : 1U << turn % 8 | (bits & bits >> 8 & 0xff),
            bits % 64 + (mesh == BOX_MESH) * HIT_RECORDS / 2,
            opacities[turn % 4] | (turn + turn / 4) % 4};
    }
    return world;
}
