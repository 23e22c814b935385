#include "expected/dot_product.h"
#include "tests/unit/unit.h"

static const struct dot_shape wide = {2, 8, 32}, narrow = {2, 8, 8};
static const uint64_t a[] = {0xff, 2}, b[] = {0x80, 3}, small[] = {5, 6};

UNIT_TEST(each_signedness)
{
    assert_int_equal(dot_product(wide, DOT_SIGNED, a, b), 128 + 6);
    assert_int_equal(dot_product(wide, DOT_UNSIGNED, a, b), 255 * 128 + 6);
    assert_int_equal(dot_product(wide, DOT_MIXED, a, b), -128 + 6);
    assert_int_equal(dot_product(narrow, DOT_SIGNED, a, b), 134 - 256);
}

UNIT_TEST(only_the_accumulation_saturates)
{
    int64_t sum;
    assert_true(dot_product_saturated(narrow, DOT_SIGNED, small, small, 100, &sum) && sum == 127);
    assert_true(dot_product_saturated(narrow, DOT_UNSIGNED, small, small, 100, &sum) && sum == 161);
    assert_true(dot_product_saturated(narrow, DOT_MIXED, a, b, 0x80, &sum) && sum == -128);
    assert_false(dot_product_saturated(narrow, DOT_SIGNED, a, b, 0x80, &sum));
}

UNIT_TEST(sixty_four_bits)
{
    const struct dot_shape widening = {2, 32, 64}, full = {2, 64, 64};
    const uint64_t ones[] = {UINT64_MAX, 0};
    int64_t sum;
    assert_int_equal(dot_product(widening, DOT_UNSIGNED, ones, ones), 0xfffffffe00000001);
    assert_int_equal(dot_product(widening, DOT_MIXED, ones, ones), -INT64_C(0xffffffff));
    assert_true(dot_product_saturated(full, DOT_SIGNED, ones, ones, INT64_MAX, &sum) &&
                sum == INT64_MAX);
    assert_true(dot_product_saturated(full, DOT_UNSIGNED, small, small, UINT64_MAX - 9, &sum) &&
                sum == -1);
    assert_false(dot_product_saturated(full, DOT_UNSIGNED, ones, ones, 0, &sum));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_signedness),
                                       cmocka_unit_test(only_the_accumulation_saturates),
                                       cmocka_unit_test(sixty_four_bits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
