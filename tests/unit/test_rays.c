#include "expected/rays.h"
#include "tests/unit/unit.h"

/* Counter-clockwise as seen from positive z, so a ray down that axis meets its front. */
static struct ray_primitive triangle = {{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}};
static struct ray_geometry geometry = {.count = 1, .primitives = &triangle};
static const struct ray_mesh mesh = {.count = 1, .geometries = &geometry};
static const struct ray_instance plain = {
    &mesh, {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}}, .mask = 3};
static const struct ray down = {{1, 2, 6}, 0, {0, 0, -2}, 10, .mask = 1};
static struct ray_hits found;

static uint32_t hits(struct ray_instance instance, uint32_t instance_flags, uint32_t ray_flags)
{
    struct ray ray = down;
    ray.flags = ray_flags;
    instance.flags = instance_flags;
    assert_true(ray_candidates(&instance, 1, &ray, &found));
    return found.count;
}

UNIT_TEST(distance_and_barycentrics)
{
    assert_int_equal(hits(plain, 0, 0), 1);
    assert_true(found.hits[0].t == 3 && found.hits[0].u == 0.25 && found.hits[0].v == 0.5);
    assert_true(found.hits[0].front && !found.hits[0].opaque);
}

UNIT_TEST(facing_is_decided_in_object_space)
{
    struct ray_instance mirrored = plain;
    mirrored.transform.matrix[0][0] = -1;
    mirrored.transform.matrix[0][3] = 2;
    assert_int_equal(hits(mirrored, 0, RAY_CULL_BACK), 1);
    assert_int_equal(hits(plain, 0, RAY_CULL_FRONT), 0);
    assert_int_equal(hits(plain, VK_GEOMETRY_INSTANCE_TRIANGLE_FLIP_FACING_BIT_KHR, RAY_CULL_BACK),
                     0);
    assert_int_equal(
        hits(plain, VK_GEOMETRY_INSTANCE_TRIANGLE_FACING_CULL_DISABLE_BIT_KHR, RAY_CULL_FRONT), 1);
}

UNIT_TEST(the_ray_outranks_the_instance)
{
    assert_int_equal(hits(plain, VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR, RAY_CULL_OPAQUE), 0);
    assert_int_equal(hits(plain, VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR, RAY_NO_OPAQUE), 1);
    assert_false(found.hits[0].opaque);
    assert_int_equal(hits(plain, 0, RAY_SKIP_TRIANGLES), 0);
}

UNIT_TEST(edges_and_ties_are_undecided)
{
    struct ray ray = down;
    assert_false(ray_candidates((struct ray_instance[]){plain, plain}, 2, &ray, &found));
    ray.t_max = 3;
    assert_false(ray_candidates(&plain, 1, &ray, &found));
    ray = down;
    ray.origin[0] = 2;
    assert_false(ray_candidates(&plain, 1, &ray, &found));
    ray.mask = 0x104;
    assert_true(ray_candidates(&plain, 1, &ray, &found) && found.count == 0);
}

UNIT_TEST(inverse_and_record)
{
    const VkTransformMatrixKHR inverse =
        transform_inverse(&(VkTransformMatrixKHR){{{0, 2, 0, 6}, {1, 0, 0, 0}, {0, 0, 4, 0}}});
    assert_true(inverse.matrix[1][0] == 0.5 && inverse.matrix[1][3] == -3 &&
                inverse.matrix[2][2] == 0.25);
    assert_int_equal(ray_hit_record(&(struct ray_instance){.record_offset = 100}, 2, 0x13, 0x25),
                     113);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(distance_and_barycentrics),
                                       cmocka_unit_test(facing_is_decided_in_object_space),
                                       cmocka_unit_test(the_ray_outranks_the_instance),
                                       cmocka_unit_test(edges_and_ties_are_undecided),
                                       cmocka_unit_test(inverse_and_record)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
