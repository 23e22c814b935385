#include <math.h>
#include <stdlib.h>

#include "expected/reporting/external_rules.h"
#include "expected/reporting/formula.h"
#include "expected/reporting/image_rules.h"
#include "tests/unit/made_up_device.h"

#define SUPPORT(name, ...) (&(struct format_support){format_find(VK_FORMAT_##name), __VA_ARGS__})
#define MANDATORY(...) judge_mandatory_format(fresh(), &device, SUPPORT(__VA_ARGS__))
#define BITS(...) judge_format_bits(fresh(), &device, SUPPORT(__VA_ARGS__))
#define SAMPLED FORMAT_BIT(SAMPLED_IMAGE)

static bool names_a_format(const char *name)
{
    for (uint32_t i = 0; i < api_format_count; i++)
        if (format_is_listed(&api_formats[i], name))
            return true;
    return false;
}

/* A misspelt name would silently switch its rule off. */
UNIT_TEST(every_row_resolves)
{
    const char *recent = "textureCompressionASTC_3D formatPack indirectMemoryToImageCopy";
    char name[VK_MAX_EXTENSION_NAME_SIZE];
    make_device(4, NULL);
    for (size_t i = 0; i < mandatory_format_count; i++) {
        const char *formats = mandatory_formats[i].formats, *when = mandatory_formats[i].when;
        if (VK_HEADER_VERSION < 360 && when && strstr(recent, when))
            continue;
        while (next_token(&formats, " ", name, sizeof name))
            if (!names_a_format(name))
                fail_msg("there is no format '%s'", name);
        while (next_token(&when, ",+", name, sizeof name))
            assert_false(isnan(formula_value(&device, name)));
    }
}

UNIT_TEST(transfer_bits_come_with_vulkan_1_1)
{
    make_device(0, "");
    assert_passes(MANDATORY(E5B9G9R9_UFLOAT_PACK32, .optimal = FILTERED_BITS));
    assert_fails(MANDATORY(E5B9G9R9_UFLOAT_PACK32, .linear = FILTERED_BITS));
    make_device(1, "");
    assert_fails(MANDATORY(E5B9G9R9_UFLOAT_PACK32, .optimal = FILTERED_BITS));
    assert_passes(MANDATORY(E5B9G9R9_UFLOAT_PACK32, .optimal = FILTERED_BITS | TRANSFER_BITS));
}

UNIT_TEST(features_promise_formats)
{
    make_device(0, "");
    assert_found(MANDATORY(EAC_R11_SNORM_BLOCK, 0), 0, 0);
    set_feature("textureCompressionETC2", VK_TRUE);
    assert_fails(MANDATORY(EAC_R11_SNORM_BLOCK, 0));
    assert_said("(because textureCompressionETC2)");
    set_feature("textureCompressionASTC_LDR", VK_TRUE);
    assert_found(MANDATORY(ASTC_4x4_SFLOAT_BLOCK, 0), 0, 0);
}

UNIT_TEST(wide_bits_are_asked_only_where_they_can_be_reported)
{
    make_device(2, "");
    assert_found(MANDATORY(D16_UNORM_S8_UINT, .optimal = SAMPLED), 0, 0);
    make_device(3, "");
    assert_found(MANDATORY(D16_UNORM_S8_UINT, 0), 0, 0);
    assert_fails(MANDATORY(D16_UNORM_S8_UINT, .optimal = SAMPLED));
}

UNIT_TEST(a_doubtful_tick_only_warns)
{
    make_device(0, "");
    assert_warns(
        MANDATORY(R32_UINT, .optimal = ~0ULL, .buffer = ~FORMAT_BIT(STORAGE_TEXEL_BUFFER_ATOMIC)));
}

UNIT_TEST(bits_imply_and_exclude_others)
{
    make_device(1, "");
    assert_passes(BITS(R8_UNORM, .linear = FILTERED_BITS & ~SAMPLED));
    assert_fails(BITS(R8_UNORM, .linear = FORMAT_BIT(SAMPLED_IMAGE_FILTER_LINEAR)));
    assert_warns(BITS(R8_UNORM, .optimal = FORMAT_BIT(STORAGE_IMAGE_ATOMIC)));
    assert_passes(BITS(G8_B8R8_2PLANE_420_UNORM,
                       .optimal = FORMAT_BIT(DISJOINT) | FORMAT_BIT(COSITED_CHROMA_SAMPLES)));
    assert_fails(BITS(G8_B8_R8_3PLANE_444_UNORM, .optimal = FORMAT_BIT(COSITED_CHROMA_SAMPLES)));
    assert_fails(BITS(G8B8G8R8_422_UNORM, .optimal = FORMAT_BIT(DISJOINT)));
    assert_fails(BITS(BC4_UNORM_BLOCK, .buffer = FORMAT_BIT(VERTEX_BUFFER)));
}

UNIT_TEST(one_whole_compressed_family_is_needed)
{
    make_device(0, "");
    struct format_support *all = must_allocate(api_format_count * sizeof *all);
    for (uint32_t i = 0; i < api_format_count; i++)
        all[i] = (struct format_support){
            &api_formats[i],
            .optimal = format_is_listed(&api_formats[i], "ETC2") ? FILTERED_BITS : 0};
    assert_passes(judge_format_choice(fresh(), &device, &format_choices[2], all));
    all[format_find(VK_FORMAT_EAC_R11_UNORM_BLOCK) - api_formats].optimal = SAMPLED;
    assert_fails(judge_format_choice(fresh(), &device, &format_choices[2], all));
    free(all);
}

static struct image_query sampled_image(VkFormat format)
{
    return (struct image_query){
        format_find(format), VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, VK_IMAGE_USAGE_SAMPLED_BIT,
        .properties = {{5000, 4096, 1}, 13, 256, VK_SAMPLE_COUNT_1_BIT, 1ULL << 31}};
}

static void judge_image(struct image_query query, VkFormatFeatureFlags2 bits)
{
    struct format_support support = {query.format, bits, bits};
    struct format_usages usages = format_usages(&device, &support);
    judge_image_support(fresh(), &device, &usages, &query);
    judge_image_properties(&findings, &device, &support, &query);
    if (query.result == VK_SUCCESS)
        judge_image_extent(&findings, &device, &query);
}

UNIT_TEST(linear_images_may_have_one_level_and_layer)
{
    make_device(0, "");
    set_property("maxImageArrayLayers", 256);
    set_property("maxImageDimension2D", 4096);
    struct image_query query = sampled_image(VK_FORMAT_R8_UNORM);
    assert_passes(judge_image(query, SAMPLED));
    query.properties.maxMipLevels = query.properties.maxArrayLayers = 1;
    assert_found(judge_image(query, SAMPLED), 2, 0);
    query.tiling = VK_IMAGE_TILING_LINEAR;
    assert_passes(judge_image(query, SAMPLED));
    query.properties.maxMipLevels = query.properties.maxArrayLayers = 2;
    query.properties.maxExtent.height = 4095;
    assert_found(judge_image(query, SAMPLED), 3, 0);
}

UNIT_TEST(sample_counts_follow_the_kind_of_format)
{
    const VkFormatFeatureFlags2 attachable = SAMPLED | FORMAT_BIT(COLOR_ATTACHMENT);
    make_device(0, "");
    set_property("sampledImageColorSampleCounts", 5);
    assert_passes(judge_image(sampled_image(VK_FORMAT_R8_UINT), attachable));
    struct image_query query = sampled_image(VK_FORMAT_R8_UNORM);
    assert_fails(judge_image(query, attachable));
    query.properties.sampleCounts = 5;
    assert_passes(judge_image(query, attachable));
    assert_fails(judge_image(query, SAMPLED));
}

UNIT_TEST(only_mandatory_types_must_be_supported)
{
    make_device(0, "");
    struct image_query query = {format_find(VK_FORMAT_D16_UNORM), VK_IMAGE_TYPE_3D,
                                VK_IMAGE_TILING_OPTIMAL, VK_IMAGE_USAGE_SAMPLED_BIT,
                                .result = VK_ERROR_FORMAT_NOT_SUPPORTED};
    assert_passes(judge_image(query, SAMPLED));
    query.format = format_find(VK_FORMAT_R8_UNORM);
    assert_fails(judge_image(query, SAMPLED));
    query.format = format_find(VK_FORMAT_R8_SRGB);
    assert_passes(judge_image(query, SAMPLED));
    query.properties.maxMipLevels = 1;
    assert_fails(judge_image(query, SAMPLED));
}

UNIT_TEST(fewer_bits_never_allow_less)
{
    struct image_query pair[] = {sampled_image(VK_FORMAT_R8_UNORM),
                                 sampled_image(VK_FORMAT_R8_UNORM)};
    pair[1].usage |= VK_IMAGE_USAGE_STORAGE_BIT;
    pair[1].properties.maxArrayLayers--;
    assert_passes(judge_image_monotonicity(fresh(), pair, 2));
    pair[1].properties.sampleCounts = 5;
    assert_fails(judge_image_monotonicity(fresh(), pair, 2));
    pair[1].flags = VK_IMAGE_CREATE_EXTENDED_USAGE_BIT;
    assert_passes(judge_image_monotonicity(fresh(), pair, 2));
}

static void judge_handle(enum external_object object, uint32_t type, VkFlags features)
{
    judge_external_handle(fresh(), &(struct external_answer){object, type, features, type});
}

UNIT_TEST(dedication_depends_on_the_handle_type)
{
    const VkFlags shared = VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT;
    const VkFlags dedicated = shared | VK_EXTERNAL_MEMORY_FEATURE_DEDICATED_ONLY_BIT;
    const uint32_t android = VK_EXTERNAL_MEMORY_HANDLE_TYPE_ANDROID_HARDWARE_BUFFER_BIT_ANDROID;
    assert_passes(judge_handle(EXTERNAL_IMAGE, android, dedicated));
    assert_fails(judge_handle(EXTERNAL_IMAGE, android, shared));
    assert_warns(judge_handle(EXTERNAL_IMAGE, android, 0));
    assert_passes(judge_handle(EXTERNAL_BUFFER, android, shared));
    assert_fails(judge_handle(EXTERNAL_BUFFER, android, dedicated));
    assert_passes(
        judge_handle(EXTERNAL_BUFFER, VK_EXTERNAL_MEMORY_HANDLE_TYPE_D3D12_RESOURCE_BIT, 0));
}

static void judge_beside_linear(VkDrmFormatModifierProperties2EXT other, uint32_t linear_planes)
{
    const VkDrmFormatModifierProperties2EXT list[] = {{DRM_MODIFIER_LINEAR, linear_planes, SAMPLED},
                                                      other};
    judge_drm_modifiers(fresh(), SUPPORT(G8_B8R8_2PLANE_420_UNORM, .linear = SAMPLED), list, 2,
                        false);
}

UNIT_TEST(modifier_lists_are_checked)
{
    typedef VkDrmFormatModifierProperties2EXT modifier;
    assert_passes(judge_beside_linear((modifier){7, 3, TRANSFER_BITS}, 2));
    assert_fails(judge_beside_linear((modifier){7, 3, TRANSFER_BITS}, 1));
    assert_fails(judge_beside_linear((modifier){7, 3, 0}, 2));
    assert_fails(judge_beside_linear((modifier){DRM_MODIFIER_INVALID, 2, SAMPLED}, 2));
    assert_found(judge_beside_linear((modifier){DRM_MODIFIER_LINEAR, 2, SAMPLED}, 2), 1, 0);
    assert_found(judge_beside_linear((modifier){DRM_MODIFIER_LINEAR, 2, TRANSFER_BITS}, 2), 2, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_resolves),
        cmocka_unit_test(transfer_bits_come_with_vulkan_1_1),
        cmocka_unit_test(features_promise_formats),
        cmocka_unit_test(wide_bits_are_asked_only_where_they_can_be_reported),
        cmocka_unit_test(a_doubtful_tick_only_warns),
        cmocka_unit_test(bits_imply_and_exclude_others),
        cmocka_unit_test(one_whole_compressed_family_is_needed),
        cmocka_unit_test(linear_images_may_have_one_level_and_layer),
        cmocka_unit_test(sample_counts_follow_the_kind_of_format),
        cmocka_unit_test(only_mandatory_types_must_be_supported),
        cmocka_unit_test(fewer_bits_never_allow_less),
        cmocka_unit_test(dedication_depends_on_the_handle_type),
        cmocka_unit_test(modifier_lists_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
