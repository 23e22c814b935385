#include "tests/unit/made_up_device.h"

#define JUDGE(name) judge_feature(fresh(), &device, feature_find(name))

UNIT_TEST(every_implication_resolves)
{
    char term[VK_MAX_EXTENSION_NAME_SIZE];
    for (size_t i = 0; i < feature_implication_count; i++) {
        assert_non_null(feature_find(feature_implications[i].feature));
        for (const char *needs = feature_implications[i].needs;
             next_token(&needs, ",+", term, sizeof term);)
            assert_true(version_of_term(term) || feature_find(term) || extension_find(term));
    }
}

UNIT_TEST(versions_make_features_mandatory)
{
    make_device(3, "");
    assert_passes(JUDGE("shaderInt16"));
    assert_fails(JUDGE("multiview"));
    make_device(4, "");
    assert_fails(JUDGE("shaderInt16"));
    assert_said("shaderInt16 is VK_FALSE; required: VK_TRUE (because Vulkan 1.4)");
    set_feature("shaderInt16", VK_TRUE);
    assert_passes(JUDGE("shaderInt16"));
}

UNIT_TEST(an_implication_belongs_to_its_version)
{
    make_device(1, "VK_KHR_shader_atomic_int64");
    set_feature("shaderBufferInt64Atomics", VK_TRUE);
    assert_passes(JUDGE("shaderInt64"));
    make_device(2, "");
    set_feature("shaderBufferInt64Atomics", VK_TRUE);
    assert_fails(JUDGE("shaderInt64"));
}

UNIT_TEST(one_of_a_list_is_enough)
{
    make_device(1, "VK_KHR_shader_float16_int8");
    assert_fails(JUDGE("shaderFloat16"));
    set_feature("shaderInt8", VK_TRUE);
    assert_passes(JUDGE("shaderFloat16"));
}

UNIT_TEST(waivers_apply)
{
    make_device(0, "");
    assert_fails(JUDGE("robustBufferAccess"));
    make_device(0, "VK_KHR_portability_subset");
    assert_passes(JUDGE("robustBufferAccess"));
    make_device(
        1, "VK_EXT_vertex_attribute_divisor VK_EXT_subgroup_size_control VK_EXT_rgba10x6_formats");
    assert_found(JUDGE("vertexAttributeInstanceRateDivisor"), 0, 0);
    assert_passes(JUDGE("computeFullSubgroups"));
    assert_warns(JUDGE("formatRgba10x6WithoutYCbCrSampler"));
}

UNIT_TEST(spellings_must_agree)
{
    make_device(2, "");
    *feature_bit(&device, &feature_find("shaderInt8")->spellings[0]) = VK_TRUE;
    assert_fails(JUDGE("shaderInt8"));
    set_feature("shaderInt8", 2);
    assert_fails(JUDGE("shaderInt8"));
    make_device(1, "VK_EXT_mesh_shader VK_NV_mesh_shader");
    set_feature("taskShader", VK_TRUE);
    assert_fails(JUDGE("taskShader"));
    set_feature("taskShaderNV", VK_TRUE);
    assert_passes(JUDGE("taskShader"));
}

UNIT_TEST(an_extension_forces_its_later_bit)
{
    make_device(2, "VK_KHR_draw_indirect_count");
    assert_fails(JUDGE("drawIndirectCount"));
    make_device(2, "");
    set_feature("drawIndirectCount", VK_TRUE);
    assert_passes(JUDGE("drawIndirectCount"));
}

UNIT_TEST(unclear_rules_only_warn)
{
    make_device(1, "");
    set_feature("variablePointers", VK_TRUE);
    assert_warns(JUDGE("variablePointers"));
    make_device(3, "VK_EXT_extended_dynamic_state3");
    set_feature("extendedDynamicState3LineStippleEnable", VK_TRUE);
    assert_fails(JUDGE("extendedDynamicState3LineStippleEnable"));
    device.version = VK_API_VERSION_1_4;
    assert_warns(JUDGE("extendedDynamicState3LineStippleEnable"));
}

UNIT_TEST(vulkan_1_4_needs_a_way_to_upload)
{
    make_device(4, "");
    assert_fails(JUDGE("hostImageCopy"));
    device.queue_families[0].queueCount = 2;
    assert_warns(JUDGE("hostImageCopy"));
    device.queue_families[device.queue_family_count++] =
        (VkQueueFamilyProperties){VK_QUEUE_TRANSFER_BIT, 1};
    assert_passes(JUDGE("hostImageCopy"));
}

UNIT_TEST(dependencies_may_be_met_by_promotion)
{
    make_device(1, "VK_KHR_depth_stencil_resolve");
    assert_fails(judge_extension_dependencies(fresh(), &device));
    make_device(2, "VK_KHR_depth_stencil_resolve VK_KHR_swapchain");
    assert_passes(judge_extension_dependencies(fresh(), &device));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_implication_resolves),
        cmocka_unit_test(versions_make_features_mandatory),
        cmocka_unit_test(an_implication_belongs_to_its_version),
        cmocka_unit_test(one_of_a_list_is_enough),
        cmocka_unit_test(waivers_apply),
        cmocka_unit_test(spellings_must_agree),
        cmocka_unit_test(an_extension_forces_its_later_bit),
        cmocka_unit_test(unclear_rules_only_warn),
        cmocka_unit_test(vulkan_1_4_needs_a_way_to_upload),
        cmocka_unit_test(dependencies_may_be_met_by_promotion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
