#include "expected/coverage.h"
#include "tests/unit/unit.h"

UNIT_TEST(no_two_standard_samples_share_a_row_or_column)
{
    for (uint32_t samples = 2; samples <= 16; samples *= 2) {
        for (uint32_t i = 0; i < samples; i++) {
            for (uint32_t j = 0; j < i; j++) {
                assert_true(standard_sample_location(samples, i).x !=
                            standard_sample_location(samples, j).x);
                assert_true(standard_sample_location(samples, i).y !=
                            standard_sample_location(samples, j).y);
            }
        }
    }
    assert_float_equal(standard_sample_location(4, 1).x, 0.875, 0);
}

static void assert_size(double requested, double granularity, double low, double high)
{
    const struct interval size = supported_size(requested, (float[]){1, 8}, granularity);
    assert_float_equal(size.low, low, 1e-6);
    assert_float_equal(size.high, high, 1e-6);
}

UNIT_TEST(sizes_clamp_and_snap)
{
    assert_size(3, 1, 3, 3);
    assert_size(3.25, 1, 3, 3.5);
    assert_size(3.25, 0, 3.25, 3.25);
    assert_size(100, 0.5, 8, 8);
    assert_size(0.1, 0.5, 1, 1);
}

UNIT_TEST(shapes)
{
    const struct point centre = {4, 4};
    const struct interval size = {3, 4};
    assert_int_equal(square_covers(centre, size, (struct point){5.25, 2.75}, 0.1), COVERED);
    assert_int_equal(square_covers(centre, size, (struct point){4, 5.75}, 0.1), MAYBE_COVERED);
    assert_int_equal(square_covers(centre, size, (struct point){1.75, 4}, 0.1), UNCOVERED);
    assert_float_equal(distance_to_segment((struct point){0, 4}, centre, (struct point){7, 8}), 5,
                       1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_two_standard_samples_share_a_row_or_column),
        cmocka_unit_test(sizes_clamp_and_snap),
        cmocka_unit_test(shapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
