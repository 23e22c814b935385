#include <stdlib.h>

#include "expected/primitives.h"
#include "expected/sparse_shapes.h"
#include "expected/tessellation.h"
#include "tests/unit/unit.h"

UNIT_TEST(strips_with_adjacency_have_special_ends)
{
    const VkPrimitiveTopology strip = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY;
    static const uint32_t alone[] = {0, 1, 2, 5, 4, 3};
    static const uint32_t three[3][6] = {
        {0, 1, 2, 6, 4, 3}, {2, 5, 6, 8, 4, 0}, {4, 2, 6, 9, 8, 7}};
    assert_int_equal(primitive_count(strip, 5), 0);
    assert_int_equal(primitive_count(strip, 11), 3);
    for (uint32_t corner = 0; corner < 6; corner++) {
        assert_int_equal(primitive_vertex(strip, 6, 0, corner), alone[corner]);
        for (uint32_t i = 0; i < 3; i++)
            assert_int_equal(primitive_vertex(strip, 11, i, corner), three[i][corner]);
    }
    assert_int_equal(primitive_vertex(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, 4, 1, 1), 3);
    assert_int_equal(primitive_vertex(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, 4, 1, 0), 2);
}

UNIT_TEST(triangles_cover_their_inside)
{
    const struct point corners[] = {{0, 0}, {8, 0}, {0, 8}};
    double weights[3];
    assert_int_equal(primitive_covers(corners, 3, (struct point){4, 4}, weights), MAYBE_COVERED);
    assert_int_equal(primitive_covers(corners, 3, (struct point){5, 4}, weights), UNCOVERED);
    assert_int_equal(primitive_covers(corners, 3, (struct point){2, 1}, weights), COVERED);
    assert_float_equal(weights[1], 0.25, 1e-6);
}

UNIT_TEST(levels_are_clamped_and_rounded_up)
{
    assert_int_equal(subdivide(EQUAL, 64, 4.25).segments, 5);
    assert_int_equal(subdivide(FRACTIONAL_EVEN, 64, 4.25).segments, 6);
    assert_int_equal(subdivide(FRACTIONAL_EVEN, 64, 0.5).segments, 2);
    assert_int_equal(subdivide(FRACTIONAL_ODD, 64, 100).segments, 63);
    assert_true(edge_is_allowed((struct subdivision){3, 1}, (double[]){0, 0.25, 0.75, 1}, 0.001));
    assert_false(edge_is_allowed((struct subdivision){3, 0}, (double[]){0, 0.25, 0.75, 1}, 0.001));
    assert_false(edge_is_allowed((struct subdivision){3, 1}, (double[]){0, 0.25, 0.5, 1}, 0.001));
}

static uint32_t vertex_count(enum domain domain, struct levels levels)
{
    const struct patch_vertices patch =
        tessellate((struct tessellator){domain, EQUAL, 64}, &levels);
    free(patch.points);
    return patch.count;
}

UNIT_TEST(patches_have_their_vertices)
{
    assert_int_equal(vertex_count(TRIANGLES, (struct levels){{1, 1, 1, 0}, {1, 9}}), 3);
    assert_int_equal(vertex_count(TRIANGLES, (struct levels){{2, 1, 1, 1}, {1, 1}}), 5);
    assert_int_equal(vertex_count(TRIANGLES, (struct levels){{5, 5, 5, 1}, {5, 1}}), 15 + 9 + 3);
    assert_int_equal(vertex_count(QUADS, (struct levels){{4, 7, 4, 7}, {7, 4}}), 8 * 5);
    assert_int_equal(vertex_count(QUADS, (struct levels){{1, 1, 1, 0}, {1, 1}}), 0);
    assert_int_equal(vertex_count(ISOLINES, (struct levels){{3, 4, 0, 0}, {0, 0}}), 3 * 5);
}

static void assert_shape(VkImageType type, uint32_t bytes, uint32_t samples, VkExtent3D expected)
{
    const VkExtent3D shape = standard_block_shape(type, bytes, samples);
    assert_memory_equal(&shape, &expected, sizeof shape);
}

UNIT_TEST(standard_sparse_blocks)
{
    static const VkExtent3D volumes[] = {
        {64, 32, 32}, {32, 32, 32}, {32, 32, 16}, {32, 16, 16}, {16, 16, 16}};
    static const uint32_t widths[5][5] = {{256, 128, 128, 64, 64},
                                          {256, 128, 128, 64, 64},
                                          {128, 64, 64, 32, 32},
                                          {128, 64, 64, 32, 32},
                                          {64, 32, 32, 16, 16}};
    for (uint32_t size = 0; size < 5; size++) {
        assert_shape(VK_IMAGE_TYPE_3D, 1U << size, 1, volumes[size]);
        for (uint32_t rate = 0; rate < 5; rate++) {
            const uint32_t width = widths[size][rate];
            assert_shape(VK_IMAGE_TYPE_2D, 1U << size, 1U << rate,
                         (VkExtent3D){width, (STANDARD_BLOCK_BYTES >> (size + rate)) / width, 1});
        }
    }
    assert_shape(VK_IMAGE_TYPE_2D, 3, 1, (VkExtent3D){0});
}

static void provoking_vertices_skip_adjacency(void **state)
{
    (void)state;
    /* Of primitive 3, by VkPrimitiveTopology. */
    static const uint32_t first[] = {3, 6, 3, 9, 3, 4, 13, 4, 18, 6},
                          last[] = {3, 7, 4, 11, 5, 5, 14, 5, 22, 10};
    for (VkPrimitiveTopology i = 0; i < VK_PRIMITIVE_TOPOLOGY_PATCH_LIST; i++) {
        assert_int_equal(provoking_vertex(i, 3, VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT),
                         first[i]);
        assert_int_equal(provoking_vertex(i, 3, VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT), last[i]);
    }
    uint32_t drawn[3];
    assert_int_equal(
        drawn_vertices(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY, 12, 1, drawn), 3);
    assert_memory_equal(drawn, ((uint32_t[]){2, 6, 4}), sizeof drawn);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strips_with_adjacency_have_special_ends),
        cmocka_unit_test(provoking_vertices_skip_adjacency),
        cmocka_unit_test(triangles_cover_their_inside),
        cmocka_unit_test(levels_are_clamped_and_rounded_up),
        cmocka_unit_test(patches_have_their_vertices),
        cmocka_unit_test(standard_sparse_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
