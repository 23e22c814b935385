#include "expected/fragment_tests.h"
#include "tests/unit/unit.h"

UNIT_TEST(comparisons)
{
    /* For each operation in the order of its enumerant: 1, 2 and 3 against a stored 2. */
    static const char *const outcomes[] = {"---", "+--", "-+-", "++-", "--+", "+-+", "-++", "+++"};
    for (uint32_t op = 0; op < LENGTH(outcomes); op++)
        for (uint32_t i = 0; i < 3; i++)
            assert_int_equal(compare_passes(op, i + 1, 2), outcomes[op][i] == '+');
}

static uint8_t passed(VkStencilOp op, uint8_t stored)
{
    return stencil_result(
        &(VkStencilOpState){
            .passOp = op, .compareOp = VK_COMPARE_OP_ALWAYS, .writeMask = 0xff, .reference = 0x112},
        stored, true);
}

UNIT_TEST(stencil_operations)
{
    assert_int_equal(passed(VK_STENCIL_OP_KEEP, 7), 7);
    assert_int_equal(passed(VK_STENCIL_OP_ZERO, 7), 0);
    assert_int_equal(passed(VK_STENCIL_OP_REPLACE, 7), 0x12);
    assert_int_equal(passed(VK_STENCIL_OP_INVERT, 7), 0xf8);
    assert_int_equal(passed(VK_STENCIL_OP_INCREMENT_AND_CLAMP, 254), 255);
    assert_int_equal(passed(VK_STENCIL_OP_INCREMENT_AND_CLAMP, 255), 255);
    assert_int_equal(passed(VK_STENCIL_OP_DECREMENT_AND_CLAMP, 1), 0);
    assert_int_equal(passed(VK_STENCIL_OP_DECREMENT_AND_CLAMP, 0), 0);
    assert_int_equal(passed(VK_STENCIL_OP_INCREMENT_AND_WRAP, 255), 0);
    assert_int_equal(passed(VK_STENCIL_OP_DECREMENT_AND_WRAP, 0), 255);
}

UNIT_TEST(both_tests_choose_the_operation_and_masks_limit_it)
{
    const VkStencilOpState face = {VK_STENCIL_OP_ZERO,
                                   VK_STENCIL_OP_INVERT,
                                   VK_STENCIL_OP_REPLACE,
                                   VK_COMPARE_OP_EQUAL,
                                   0x0f,
                                   0xf0,
                                   0xa5};
    assert_int_equal(stencil_result(&face, 0x34, true), 0x04);
    assert_int_equal(stencil_result(&face, 0x35, true), 0xc5);
    assert_int_equal(stencil_result(&face, 0x35, false), 0xa5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comparisons),
        cmocka_unit_test(stencil_operations),
        cmocka_unit_test(both_tests_choose_the_operation_and_masks_limit_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
