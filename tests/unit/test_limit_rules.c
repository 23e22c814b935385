#include <math.h>

#include "expected/reporting/formula.h"
#include "expected/reporting/profile_rules.h"
#include "tests/unit/made_up_device.h"

#define BOUND(limit) judge_required_limit(fresh(), &device, limit)
#define RELATIONS(limit) judge_limit_relations(fresh(), &device, limit)

/* `good` is the last value that the table allows, and `bad` the first that it does not. */
static void assert_edge(const char *limit, double good, double bad)
{
    set_property(limit, good);
    assert_passes(BOUND(property_member_name(limit)));
    set_property(limit, bad);
    assert_fails(BOUND(property_member_name(limit)));
}

UNIT_TEST(formulas_follow_arithmetic)
{
    make_device(1, "VK_KHR_swapchain");
    set_element("maxViewportDimensions", 1, 7);
    set_feature("wideLines", VK_TRUE);
    assert_true(formula_value(&device, "2 + 3 * 2^3 - 8 / 2 - 1") == 21);
    assert_true(formula_value(&device, "0.5 - 2^-2") == 0.25);
    assert_true(formula_value(&device, "-2 * max(1, maxViewportDimensions[1], min(9, 3))") == -14);
    assert_true(formula_value(&device, SAMPLES_1_4) == 5);
    assert_true(formula_holds(&device, "logicOp,wideLines+!VK_VERSION_1_2+VK_KHR_swapchain>0"));
    assert_false(formula_holds(&device, "VK_KHR_swapchain>1"));
    assert_true(isnan(formula_value(&device, "max(1, maxMultiDrawCount)")));
    assert_true(isnan(formula_value(&device, "(1")));
    assert_true(isnan(formula_value(&device, "1 1")));
}

/* A misspelt name would silently switch its rule off. */
static void assert_names_exist(const char *text)
{
    char name[VK_MAX_EXTENSION_NAME_SIZE];
    while (next_token(&text, " >|&+-*/^!()[],;", name, sizeof name))
        if (strcmp(name, "min") != 0 && strcmp(name, "max") != 0 &&
            isnan(formula_value(&device, name)))
            fail_msg("the registry does not know '%s'", name);
}

static void assert_row_is_sound(const char *limit, const char *bounds, const char *condition)
{
    char formula[1024];
    assert_names_exist(limit);
    assert_names_exist(condition);
    while (next_token(&bounds, ";", formula, sizeof formula))
        if (isnan(formula_value(&device, formula)))
            fail_msg("the bound '%s' of %s has no value", formula, limit);
}

UNIT_TEST(every_row_resolves)
{
    make_device(4, NULL);
    for (size_t i = 0; i < 2; i++) /* divisors */
        set_element("minFragmentShadingRateAttachmentTexelSize", i, 1);
    bool recent = VK_HEADER_VERSION >= 360;
    const struct limit_table tables[] = {
        core_limits, extension_limits, {recent_limits.rows, recent ? recent_limits.count : 0}};
    for (size_t i = 0; i < LENGTH(tables); i++) {
        for (const struct required_limit *row = tables[i].rows;
             row < tables[i].rows + tables[i].count; row++) {
            if (strcmp(row->limit, "maxExecutionGraphVertexBufferBindings") == 0)
                continue; /* no struct has it */
            assert_row_is_sound(row->limit, row->bound, row->with);
            assert_row_is_sound(row->limit, row->bound_1_4, NULL);
            assert_row_is_sound(row->limit, row->otherwise, NULL);
        }
    }
    for (size_t i = 0; i < limit_relation_count + (recent ? recent_limit_relation_count : 0); i++) {
        const struct limit_relation *row = i < limit_relation_count
                                               ? &limit_relations[i]
                                               : &recent_limit_relations[i - limit_relation_count];
        assert_row_is_sound(row->limit, row->bound, row->when);
    }
    for (uint32_t i = 0; i < profile_requirement_count; i++) {
        const struct profile_requirement *row = &profile_requirements[i];
        assert_row_is_sound(row->limit.limit, row->limit.bound, row->condition);
    }
}

UNIT_TEST(bounds_follow_the_version)
{
    make_device(3, "");
    assert_edge("maxImageDimension2D", 4096, 4095);
    assert_edge("bufferImageGranularity", 131072, 131073);
    assert_passes(BOUND("standardSampleLocations"));
    make_device(4, "");
    assert_edge("standardSampleLocations", 1, 0);
    assert_edge("maxPerStageDescriptorSamplers", 16, 15); /* only the Roadmap raises it */
    assert_edge("maxImageDimension2D", 8192, 8191);
    assert_said("is 8191; required: at least 8192 (Vulkan 1.4)");
}

UNIT_TEST(bounds_follow_features)
{
    make_device(0, "");
    assert_edge("maxViewports", 1, 0);
    assert_edge("minTexelGatherOffset", 0, 1);
    set_feature("multiViewport", VK_TRUE);
    assert_edge("maxViewports", 16, 15);
    assert_said("(because multiViewport)");
    assert_edge("maxVertexInputBindings", 16, 15);
    make_device(0, "VK_KHR_portability_subset");
    assert_edge("maxVertexInputBindings", 8, 7);
    BOUND("maxMultiDrawCount");
    assert_int_equal(findings.checks, 0);
}

UNIT_TEST(footnotes_shape_the_bounds)
{
    make_device(2, "");
    assert_edge("maxDescriptorSetSamplers", 48, 47);
    set_feature("tessellationShader", VK_TRUE);
    assert_edge("maxDescriptorSetSamplers", 80, 79);

    set_property("maxPerStageDescriptorSampledImages", 40);
    set_property("maxColorAttachments", 4);
    assert_edge("maxPerStageResources", 44, 43);
    set_property("maxPerStageDescriptorStorageBuffers", 1000);
    assert_edge("maxPerStageResources", 128, 127);

    set_feature("sampleRateShading", VK_TRUE);
    set_property("subPixelInterpolationOffsetBits", 8);
    assert_edge("maxInterpolationOffset", 0.49609375, 0.4375);

    set_feature("descriptorIndexing", VK_TRUE);
    assert_edge("maxDescriptorSetUpdateAfterBindUniformBuffersDynamic", 0, 7);
    assert_passes(BOUND("maxDescriptorSetUpdateAfterBindStorageImages"));
    set_feature("descriptorBindingStorageImageUpdateAfterBind", VK_TRUE);
    assert_edge("maxDescriptorSetUpdateAfterBindStorageImages", 500000, 499999);
}

UNIT_TEST(ranges_must_cover_both_ends)
{
    make_device(0, "");
    set_feature("largePoints", VK_TRUE);
    set_property("pointSizeGranularity", 0.125);
    set_element("pointSizeRange", 1, 63.875);
    assert_edge("pointSizeRange", 1, 1.125);
    assert_edge("pointSizeRange", 0, NAN);
    set_property("pointSizeRange", 1);
    set_element("pointSizeRange", 1, 63.75);
    assert_fails(BOUND("pointSizeRange"));
}

UNIT_TEST(structs_that_share_a_name_keep_their_own_bounds)
{
    make_device(1, "VK_NV_mesh_shader");
    assert_edge("maxTaskWorkGroupInvocations", 32, 31);
    make_device(1, "VK_EXT_mesh_shader");
    assert_edge("maxTaskWorkGroupInvocations", 128, 127);
}

UNIT_TEST(a_device_without_graphics_is_only_warned)
{
    make_device(0, "");
    device.queue_families[0].queueFlags = VK_QUEUE_COMPUTE_BIT;
    assert_warns(BOUND("maxFramebufferWidth"));
}

UNIT_TEST(relations_hold_between_limits)
{
    make_device(1, "");
    set_property("subgroupSize", 2);
    assert_passes(RELATIONS("subgroupSize"));
    set_property("subgroupSupportedOperations", VK_SUBGROUP_FEATURE_QUAD_BIT);
    assert_fails(RELATIONS("subgroupSize"));
    set_property("subgroupSize", 6);
    assert_fails(RELATIONS("subgroupSize"));
    assert_fails(RELATIONS("nonCoherentAtomSize")); /* 0 is no power of two */

    set_element("maxViewportDimensions", 1, 5000);
    set_element("viewportBoundsRange", 0, -10000);
    set_element("viewportBoundsRange", 1, 9999);
    assert_passes(RELATIONS("viewportBoundsRange"));
    set_element("viewportBoundsRange", 1, 9998);
    assert_fails(RELATIONS("viewportBoundsRange"));
}

static void judge_agreement_of(const char *member)
{
    struct property property = {0};
    assert_true(property_next(member, &property));
    judge_property_agreement(fresh(), &device, property.owner);
}

UNIT_TEST(twin_structs_must_agree)
{
    make_device(2, "VK_NV_mesh_shader VK_EXT_mesh_shader");
    assert_passes(judge_agreement_of("SubgroupProperties::subgroupSize"));
    set_property("Vulkan11Properties::subgroupSupportedStages", VK_SHADER_STAGE_COMPUTE_BIT);
    assert_fails(judge_agreement_of("SubgroupProperties::subgroupSize"));

    set_property("IDProperties::deviceNodeMask", 1);
    assert_passes(judge_agreement_of("IDProperties::deviceUUID"));
    set_property("deviceLUIDValid", 1);
    assert_fails(judge_agreement_of("IDProperties::deviceUUID"));

    set_property("MeshShaderPropertiesNV::maxMeshOutputVertices", 512);
    assert_found(judge_agreement_of("MeshShaderPropertiesNV::maxMeshOutputVertices"), 0, 0);
}

UNIT_TEST(grids_follow_the_sample_counts)
{
    make_device(1, "VK_EXT_sample_locations");
    set_property("sampleLocationSampleCounts", VK_SAMPLE_COUNT_4_BIT);
    set_element("maxSampleLocationGridSize", 1, 2);
    assert_passes(judge_sample_location_grid(fresh(), &device, 4, (VkExtent2D){1, 2}));
    assert_fails(judge_sample_location_grid(fresh(), &device, 4, (VkExtent2D){2, 1}));
    assert_passes(judge_sample_location_grid(fresh(), &device, 8, (VkExtent2D){0, 0}));
    assert_fails(judge_sample_location_grid(fresh(), &device, 8, (VkExtent2D){0, 1}));
}

static uint32_t missing_from(const char *profile)
{
    judge_profile(fresh(), &device, profile);
    return findings.failures;
}

UNIT_TEST(profiles_count_what_is_missing)
{
    make_device(3, "");
    uint32_t older = missing_from("roadmap2022"), newer = missing_from("roadmap2024");
    assert_true(newer > older);

    set_feature("depthClamp", VK_TRUE);
    set_property("maxImageDimension2D", 8192);
    assert_int_equal(missing_from("roadmap2022"), older - 2);
    assert_int_equal(missing_from("roadmap2024"), newer - 2);

    set_property("bufferImageGranularity", 8192); /* here less is better */
    assert_int_equal(missing_from("roadmap2022"), older - 1);
    device.properties.apiVersion = VK_MAKE_API_VERSION(0, 1, 3, 204);
    assert_int_equal(missing_from("roadmap2022"), older - 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_follow_arithmetic),
        cmocka_unit_test(every_row_resolves),
        cmocka_unit_test(bounds_follow_the_version),
        cmocka_unit_test(bounds_follow_features),
        cmocka_unit_test(footnotes_shape_the_bounds),
        cmocka_unit_test(ranges_must_cover_both_ends),
        cmocka_unit_test(structs_that_share_a_name_keep_their_own_bounds),
        cmocka_unit_test(a_device_without_graphics_is_only_warned),
        cmocka_unit_test(relations_hold_between_limits),
        cmocka_unit_test(twin_structs_must_agree),
        cmocka_unit_test(grids_follow_the_sample_counts),
        cmocka_unit_test(profiles_count_what_is_missing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
