#include <string.h>

#include "framework/plan.h"
#include "tests/unit/unit.h"

/* A device of that version which has the listed extensions and features and nothing else. */
static void make_device(struct snapshot *snapshot, uint32_t version, const char *offers)
{
    char term[128];
    *snapshot = (struct snapshot){.version = version};
    for (const char *cursor = offers; next_token(&cursor, " ", term, sizeof term);)
        if (extension_find(term))
            snapshot->extension_revisions[extension_find(term) - api_extensions] = 3;
    for (uint32_t i = 0; i < api_feature_struct_count; i++)
        if (snapshot_provides(snapshot, &api_feature_structs[i]))
            snapshot->feature_structs[i] = must_allocate(api_feature_structs[i].size);
    for (const char *cursor = offers; next_token(&cursor, " ", term, sizeof term);) {
        const struct api_feature *feature = feature_find(term);
        for (uint32_t i = 0; feature && i < feature->spelling_count; i++) {
            char *values = snapshot->feature_structs[feature->spellings[i].struct_index];
            if (values)
                *(VkBool32 *)(values + feature->spellings[i].offset) = VK_TRUE;
        }
    }
}

static void describe(const struct device_request *request, struct text *text)
{
    for (uint32_t i = 0; i < request->info.enabledExtensionCount; i++)
        text_append(text, "%s ", request->extensions[i]);
    for (uint32_t i = 0; i < api_feature_struct_count; i++) {
        const struct api_struct *type = &api_feature_structs[i];
        const char *values = request->feature_structs[i];
        for (uint32_t m = 0; values && m < type->member_count; m++)
            if (*(const VkBool32 *)(values + type->members[m].offset))
                text_append(text, "%s.%s ", type->name + strlen("VkPhysicalDevice"),
                            type->members[m].name);
    }
}

static void assert_plan(uint32_t version, const char *offers, const char *needs,
                        const char *expected)
{
    static struct snapshot snapshot;
    static struct device_request request;
    struct plan plan;
    struct text outcome = {0};
    make_device(&snapshot, version, offers);
    if (plan_resolve(&snapshot, needs, &plan, &outcome)) {
        device_request_init(&request, &snapshot, &plan);
        describe(&request, &outcome);
        device_request_free(&request);
    }
    assert_string_equal(text_string(&outcome), expected);
    text_free(&outcome);
    snapshot_free(&snapshot);
}

UNIT_TEST(only_the_needs_are_enabled)
{
    assert_plan(VK_API_VERSION_1_0, "logicOp wideLines", "logicOp", "Features.logicOp ");
    assert_plan(VK_API_VERSION_1_0, "logicOp", "supported:logicOp optional:wideLines", "");
    assert_plan(VK_API_VERSION_1_0, "logicOp wideLines", "largePoints|wideLines|logicOp",
                "Features.wideLines ");
}

UNIT_TEST(what_is_missing_is_named)
{
    assert_plan(VK_API_VERSION_1_0, "", "logicOp VK_VERSION_1_3|extendedDynamicState",
                "logicOp, Vulkan 1.3 or extendedDynamicState");
    assert_plan(VK_API_VERSION_1_1, "variablePointers", "variablePointers",
                "a prerequisite of variablePointers");
}

UNIT_TEST(an_old_device_goes_through_the_extension)
{
    const char *offers = "VK_KHR_draw_indirect_count drawIndirectCount";
    assert_plan(VK_API_VERSION_1_1, offers, "drawIndirectCount", "VK_KHR_draw_indirect_count ");
    assert_plan(VK_API_VERSION_1_2, offers, "drawIndirectCount",
                "Vulkan12Features.drawIndirectCount ");
    assert_plan(VK_API_VERSION_1_0,
                "VK_KHR_get_physical_device_properties2 VK_KHR_storage_buffer_storage_class "
                "VK_KHR_8bit_storage storagePushConstant8",
                "storagePushConstant8",
                "VK_KHR_8bit_storage VK_KHR_storage_buffer_storage_class "
                "8BitStorageFeatures.storagePushConstant8 ");
}

UNIT_TEST(promoted_extensions_stay_off_unless_literal)
{
    assert_plan(VK_API_VERSION_1_1, "VK_KHR_maintenance1", "VK_KHR_maintenance1", "");
    assert_plan(VK_API_VERSION_1_1, "VK_KHR_maintenance1", "literal:VK_KHR_maintenance1",
                "VK_KHR_maintenance1 ");
}

UNIT_TEST(prerequisites_come_along)
{
    assert_plan(VK_API_VERSION_1_2, "multiview multiviewGeometryShader", "multiviewGeometryShader",
                "Vulkan11Features.multiview Vulkan11Features.multiviewGeometryShader ");
}

UNIT_TEST(portability)
{
    assert_plan(VK_API_VERSION_1_1, "", "triangleFans", "");
    assert_plan(VK_API_VERSION_1_1, "VK_KHR_portability_subset", "", "VK_KHR_portability_subset ");
    assert_plan(VK_API_VERSION_1_1, "VK_KHR_portability_subset", "triangleFans", "triangleFans");
}

UNIT_TEST(shared_member_names_take_a_suffix)
{
    assert_non_null(feature_find("meshShaderNV"));
    assert_non_null(feature_find("bufferDeviceAddressEXT"));
    assert_int_equal(feature_find("bufferDeviceAddress")->spelling_count, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_needs_are_enabled),
        cmocka_unit_test(what_is_missing_is_named),
        cmocka_unit_test(an_old_device_goes_through_the_extension),
        cmocka_unit_test(promoted_extensions_stay_off_unless_literal),
        cmocka_unit_test(prerequisites_come_along),
        cmocka_unit_test(portability),
        cmocka_unit_test(shared_member_names_take_a_suffix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
