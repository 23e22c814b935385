#include "expected/rounding.h"
#include "tests/unit/unit.h"
#include <stdbool.h>

static bool is(struct interval range, double low, double high)
{
    return range.low == low && range.high == high;
}

UNIT_TEST(limits_of_each_width)
{
    assert_true(float_greatest(16) == 65504 && float_least_normal(16) == 0x1p-14);
    assert_true(float_greatest(64) == 0x1.fffffffffffffp1023 && float_least_normal(32) == 0x1p-126);
    assert_true(float_ulp(16, -3) == 0x1p-9 && float_ulp(16, 0) == 0x1p-24);
    assert_int_equal(float_encode(16, -2), 0xc000);
    assert_true(float_decode(64, 0x3ff8000000000000) == 1.5);
}

UNIT_TEST(either_neighbour_of_an_inexact_sum)
{
    assert_true(is(correctly_rounded(16, 2048, 1), 2048, 2050));
    assert_true(is(correctly_rounded(16, -2048, 1), -2047, -2047));
    assert_true(is(correctly_rounded(32, 0x1p40, -1), 0x1p40 - 0x1p16, 0x1p40));
    assert_true(is(correctly_rounded(64, 1, 0x1p-80), 1, 1 + 0x1p-52));
    assert_true(is(correctly_rounded(64, -0x1p-80, 1), 1 - 0x1p-53, 1));
}

UNIT_TEST(denormals_may_be_flushed)
{
    assert_true(is(correctly_rounded(16, 0x1p-15, 0), 0, 0x1p-15));
    assert_true(is(within_error(16, -0x1p-14, 0x1p-16), -0x1.4p-14, 0));
    assert_true(is(correctly_rounded(16, 0x1p-14, 0), 0x1p-14, 0x1p-14));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(limits_of_each_width),
                                       cmocka_unit_test(either_neighbour_of_an_inexact_sum),
                                       cmocka_unit_test(denormals_may_be_flushed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
