#include "expected/blend.h"
#include "tests/unit/unit.h"

static const struct blend_inputs inputs = {
    {{0.5, 0.25, 2, 0.75}}, {{0.1, 0.2, 0.3, 0.4}}, {{0.2, 0.4, 0.6, 0.8}}, {{0.9, 0.8, 0.7, 0.6}}};

static bool gives(VkFormat format, VkBlendFactor source, VkBlendFactor destination, VkBlendOp op,
                  VkColorComponentFlags mask, struct texel value)
{
    const VkPipelineColorBlendAttachmentState state = {true,   source,      destination, op,
                                                       source, destination, op,          mask};
    return texel_in_range(value, blend_result(format_find(format), &state, inputs));
}

#define FLOAT VK_FORMAT_R32G32B32A32_SFLOAT
#define F(name) VK_BLEND_FACTOR_##name

UNIT_TEST(equations)
{
    assert_true(gives(FLOAT, F(SRC_ALPHA), F(ONE_MINUS_SRC_ALPHA), VK_BLEND_OP_ADD, 15,
                      TEXEL(0.425, 0.2875, 1.65, 0.7625)));
    assert_false(gives(FLOAT, F(SRC_ALPHA), F(ONE_MINUS_SRC_ALPHA), VK_BLEND_OP_ADD, 15,
                       TEXEL(0.4251, 0.2875, 1.65, 0.7625)));
    assert_true(gives(FLOAT, F(ONE_MINUS_SRC1_COLOR), F(SRC1_ALPHA), VK_BLEND_OP_SUBTRACT, 15,
                      TEXEL(0.37, 0.04, 1.16, 0.13)));
    assert_true(gives(FLOAT, F(SRC_ALPHA_SATURATE), F(CONSTANT_COLOR), VK_BLEND_OP_REVERSE_SUBTRACT,
                      15, TEXEL(0.08, 0.27, 0.02, -0.27)));
    assert_true(gives(FLOAT, F(ZERO), F(ZERO), VK_BLEND_OP_MIN, 15, TEXEL(0.2, 0.25, 0.6, 0.75)));
}

UNIT_TEST(fixed_point_clamps_its_inputs_and_masks_keep_the_destination)
{
    assert_true(gives(VK_FORMAT_R8G8B8A8_UNORM, F(DST_COLOR), F(ZERO), VK_BLEND_OP_ADD, 4,
                      TEXEL(0.2, 0.4, 0.6, 0.8)));
    assert_false(gives(VK_FORMAT_R8G8B8A8_UNORM, F(DST_COLOR), F(ZERO), VK_BLEND_OP_ADD, 4,
                       TEXEL(0.2, 0.4, 1, 0.8)));
}

/* An operation's number spells its truth table, from (1, 1) in bit 0 to (0, 0) in bit 3. */
UNIT_TEST(logic_ops)
{
    for (VkLogicOp op = VK_LOGIC_OP_CLEAR; op <= VK_LOGIC_OP_SET; op++)
        assert_int_equal(logic_op_apply(op, 0x3, 0x5) & 15, op);
    assert_true(logic_op_applies_to(format_find(VK_FORMAT_R8_SNORM)));
    assert_false(logic_op_applies_to(format_find(VK_FORMAT_R8G8B8A8_SRGB)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equations),
        cmocka_unit_test(fixed_point_clamps_its_inputs_and_masks_keep_the_destination),
        cmocka_unit_test(logic_ops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
