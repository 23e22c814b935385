#include "expected/reporting/feature_rules.h"

#include <string.h>

#include "expected/feature_links.h"

#define SPARSE_BASE(feature)                                                                       \
    {                                                                                              \
        feature, "sparseBinding", "sparsememory-sparseresourcefeatures"                            \
    }
#define DYNAMIC(state, owner)                                                                      \
    {                                                                                              \
        "extendedDynamicState3" state, owner, "features-requirements"                              \
    }
#define LINE_EXTENSIONS "VK_KHR_line_rasterization,VK_EXT_line_rasterization"

const struct feature_implication feature_implications[] = {
    {"shaderTessellationAndGeometryPointSize", "tessellationShader,geometryShader",
     "features-shaderTessellationAndGeometryPointSize"},
    {"shaderResourceResidency",
     "sparseResidencyBuffer,sparseResidencyImage2D,sparseResidencyImage3D,sparseResidency2Samples,"
     "sparseResidency4Samples,sparseResidency8Samples,sparseResidency16Samples,"
     "sparseResidencyAliased",
     "features-shaderResourceResidency"},
    SPARSE_BASE("sparseResidencyBuffer"),
    SPARSE_BASE("sparseResidencyImage2D"),
    SPARSE_BASE("sparseResidencyImage3D"),
    SPARSE_BASE("sparseResidency2Samples"),
    SPARSE_BASE("sparseResidency4Samples"),
    SPARSE_BASE("sparseResidency8Samples"),
    SPARSE_BASE("sparseResidency16Samples"),
    SPARSE_BASE("sparseResidencyAliased"),
    {"transformFeedbackPreservesProvokingVertex", "VK_EXT_transform_feedback",
     "features-transformFeedbackPreservesProvokingVertex"},
    {"primitiveFragmentShadingRateMeshShader", "VK_KHR_fragment_shading_rate",
     "features-requirements"},
    DYNAMIC("RasterizationStream", "VK_EXT_transform_feedback"),
    DYNAMIC("ConservativeRasterizationMode", "VK_EXT_conservative_rasterization"),
    DYNAMIC("ExtraPrimitiveOverestimationSize", "VK_EXT_conservative_rasterization"),
    DYNAMIC("SampleLocationsEnable", "VK_EXT_sample_locations"),
    DYNAMIC("ColorBlendAdvanced", "VK_EXT_blend_operation_advanced"),
    DYNAMIC("ProvokingVertexMode", "VK_EXT_provoking_vertex"),
    DYNAMIC("LineRasterizationMode", "VK_VERSION_1_4," LINE_EXTENSIONS),
    /* The text seems to have overlooked that Vulkan 1.4 took in line stipple as well. */
    {"extendedDynamicState3LineStippleEnable", LINE_EXTENSIONS, "features-requirements",
     .tolerated = "VK_VERSION_1_4"},
    DYNAMIC("DepthClipNegativeOneToOne", "VK_EXT_depth_clip_control"),
    DYNAMIC("ViewportWScalingEnable", "VK_NV_clip_space_w_scaling"),
    DYNAMIC("ViewportSwizzle", "VK_NV_viewport_swizzle"),
    DYNAMIC("CoverageToColorEnable", "VK_NV_fragment_coverage_to_color"),
    DYNAMIC("CoverageToColorLocation", "VK_NV_fragment_coverage_to_color"),
    DYNAMIC("CoverageModulationMode", "VK_NV_framebuffer_mixed_samples"),
    DYNAMIC("CoverageModulationTableEnable", "VK_NV_framebuffer_mixed_samples"),
    DYNAMIC("CoverageModulationTable", "VK_NV_framebuffer_mixed_samples"),
    DYNAMIC("CoverageReductionMode", "VK_NV_coverage_reduction_mode"),
    DYNAMIC("RepresentativeFragmentTestEnable", "VK_NV_representative_fragment_test"),
    DYNAMIC("ShadingRateImageEnable", "VK_NV_shading_rate_image"),
};
const size_t feature_implication_count = LENGTH(feature_implications);

VkBool32 *feature_bit(const struct snapshot *snapshot, const struct feature_spelling *spelling)
{
    char *values = snapshot->feature_structs[spelling->struct_index];
    return values ? (VkBool32 *)(values + spelling->offset) : NULL;
}

static bool is_reported(const struct snapshot *snapshot, const struct api_feature *feature)
{
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (feature_bit(snapshot, &feature->spellings[i]))
            return true;
    return false;
}

static void judge_spellings(struct findings *findings, const struct snapshot *snapshot,
                            const struct api_feature *feature)
{
    const VkBool32 *first = NULL;
    const char *first_struct = NULL;
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        const VkBool32 *bit = feature_bit(snapshot, &feature->spellings[i]);
        const char *owner = api_feature_structs[feature->spellings[i].struct_index].name;
        if (!bit)
            continue;
        findings_require(findings, *bit <= VK_TRUE, "VkBool32", "%s in %s is %u; required: 0 or 1",
                         feature->name, owner, *bit);
        if (first)
            findings_require(findings, *bit == *first, "features",
                             "%s in %s is %u; required: %u, as in %s", feature->name, owner, *bit,
                             *first, first_struct);
        first = bit;
        first_struct = owner;
    }
}

static bool is_waived(const struct snapshot *snapshot, const struct api_feature *feature)
{
    if (strcmp(feature->name, "robustBufferAccess") == 0)
        return snapshot_has(snapshot, "VK_KHR_portability_subset");
    /* Early revisions of the EXT extension have no feature struct. */
    return strcmp(feature->name, "vertexAttributeInstanceRateDivisor") == 0 &&
           !is_reported(snapshot, feature);
}

static enum severity requirement_severity(const struct snapshot *snapshot,
                                          const struct api_requirement *row)
{
    if (version_of_term(row->owner))
        return table_severity(snapshot, false);
    /* A note in features-requirements admits that older drivers get this wrong. */
    bool admitted =
        !strcmp(row->owner, "VK_EXT_rgba10x6_formats") && conformance_is_below(snapshot, 1, 4, 4);
    return admitted ? SEVERITY_WARNING : SEVERITY_FAILURE;
}

static void judge_mandatory(struct findings *findings, const struct snapshot *snapshot,
                            const struct api_feature *feature)
{
    size_t length = strlen(feature->name);
    for (uint32_t i = 0; i < api_requirement_count; i++) {
        const struct api_requirement *row = &api_requirements[i];
        if (strcspn(row->features, ",") != length ||
            strncmp(row->features, feature->name, length) != 0 ||
            !snapshot_meets(snapshot, row->condition) || is_waived(snapshot, feature))
            continue;
        findings_grade(findings, requirement_severity(snapshot, row),
                       snapshot_meets(snapshot, row->features), "features-requirements",
                       "%s is VK_FALSE; required: %s (because %s)", feature->name,
                       row->features[length] ? condition_words(row->features).text : "VK_TRUE",
                       condition_reason(snapshot, row->condition).text);
    }

    const char *alias = feature_alias_extension(feature->name);
    if (alias && snapshot_has(snapshot, alias) && is_reported(snapshot, feature))
        findings_require(findings, snapshot_has(snapshot, feature->name),
                         "features-extension-aliases-table",
                         "%s is VK_FALSE; required: VK_TRUE (because %s)", feature->name, alias);
}

static void judge_implication(struct findings *findings, const struct snapshot *snapshot,
                              const struct feature_implication *row)
{
    bool tolerated = row->tolerated && snapshot_meets(snapshot, row->tolerated);
    findings_grade(findings, tolerated ? SEVERITY_WARNING : SEVERITY_FAILURE,
                   snapshot_meets(snapshot, row->needs), row->rule,
                   "not supported, but required: %s (because %s)", condition_words(row->needs).text,
                   row->feature);
}

static void judge_implications(struct findings *findings, const struct snapshot *snapshot,
                               const char *name)
{
    for (size_t i = 0; i < feature_implication_count; i++)
        if (strcmp(feature_implications[i].feature, name) == 0)
            judge_implication(findings, snapshot, &feature_implications[i]);

    /* A prerequisite binds the application. Without it the feature is useless, but not wrong. */
    for (size_t i = 0; i < feature_prerequisite_count; i++)
        if (strcmp(feature_prerequisites[i].feature, name) == 0)
            judge_implication(
                findings, snapshot,
                &(struct feature_implication){name, feature_prerequisites[i].prerequisite,
                                              "VkDeviceCreateInfo", .tolerated = "VK_VERSION_1_0"});
}

static void judge_mesh_twin(struct findings *findings, const struct snapshot *snapshot,
                            const char *name)
{
    if ((strcmp(name, "meshShader") != 0 && strcmp(name, "taskShader") != 0) ||
        !snapshot_meets(snapshot, "VK_EXT_mesh_shader+VK_NV_mesh_shader"))
        return;
    struct phrase twin = {""};
    phrase_append(&twin, "%sNV", name);
    bool ours = snapshot_has(snapshot, name), theirs = snapshot_has(snapshot, twin.text);
    findings_require(findings, ours == theirs, "features-meshShader",
                     "%s is %d; required: %d, as in VK_NV_mesh_shader", name, ours, theirs);
}

/* Vulkan 1.4 promises some way to upload images beside the graphics queue. */
static void judge_upload_path(struct findings *findings, const struct snapshot *snapshot)
{
    uint32_t families = 0, queues = 0;
    for (uint32_t i = 0; i < snapshot->queue_family_count; i++) {
        const VkQueueFamilyProperties *family = &snapshot->queue_families[i];
        if (family->queueFlags & (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_TRANSFER_BIT)) {
            families++;
            queues += family->queueCount;
        }
    }
    /* The version appendix, unlike the features chapter, is content with a second queue. */
    if (snapshot_has_queue(snapshot, VK_QUEUE_GRAPHICS_BIT))
        findings_grade(findings, queues > 1 ? SEVERITY_WARNING : SEVERITY_FAILURE,
                       families > 1 || snapshot_has(snapshot, "hostImageCopy"),
                       "features-requirements",
                       "hostImageCopy is VK_FALSE; required: VK_TRUE (because Vulkan 1.4 and no "
                       "second queue family for transfers)");
}

void judge_feature(struct findings *findings, const struct snapshot *snapshot,
                   const struct api_feature *feature)
{
    judge_spellings(findings, snapshot, feature);
    judge_mandatory(findings, snapshot, feature);
    judge_mesh_twin(findings, snapshot, feature->name);
    if (snapshot_has(snapshot, feature->name))
        judge_implications(findings, snapshot, feature->name);
    if (!strcmp(feature->name, "hostImageCopy") && snapshot->version >= VK_API_VERSION_1_4)
        judge_upload_path(findings, snapshot);
}

static bool dependency_is_met(const void *snapshot, const char *term)
{
    const struct api_extension *extension = extension_find(term);
    if (snapshot_has(snapshot, term))
        return true;
    /* Instance extensions are the loader's to offer, and a snapshot holds only those in use. */
    return extension &&
           (extension->is_instance ||
            (*extension->promoted_to && dependency_is_met(snapshot, extension->promoted_to)));
}

/* Newer registries write some dependencies as Struct::feature. */
static bool term_is_met(const void *snapshot, const char *term)
{
    const char *colon = strrchr(term, ':');
    return dependency_is_met(snapshot, colon ? colon + 1 : term);
}

void judge_extension_dependencies(struct findings *findings, const struct snapshot *snapshot)
{
    for (uint32_t i = 0; i < api_extension_count; i++) {
        const struct api_extension *extension = &api_extensions[i];
        if (snapshot->extension_revisions[i] && !extension->is_instance)
            findings_require(findings, condition_holds(extension->depends, term_is_met, snapshot),
                             "extendingvulkan-extensions-extensiondependencies",
                             "not supported, but required: %s (because %s)",
                             condition_words(extension->depends).text, extension->name);
    }
}

void judge_queue_families(struct findings *findings, const struct snapshot *snapshot)
{
    const VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    bool has_both = false;
    for (uint32_t i = 0; i < snapshot->queue_family_count; i++) {
        VkQueueFlags flags = snapshot->queue_families[i].queueFlags;
        has_both |= (flags & both) == both;
        findings_require(findings, snapshot->queue_families[i].queueCount > 0,
                         "VkQueueFamilyProperties",
                         "queue family %u has 0 queues; required: at least 1", i);
        if (snapshot->version >= VK_API_VERSION_1_4 && flags & both)
            findings_require(findings, flags & VK_QUEUE_TRANSFER_BIT, "versions-1.4-new-features",
                             "queue family %u has %s; required: VK_QUEUE_TRANSFER_BIT too "
                             "(Vulkan 1.4)",
                             i, flag_names("VkQueueFlagBits", flags).text);
    }
    /* Only one physical device of an implementation has to offer both. */
    if (snapshot_has_queue(snapshot, VK_QUEUE_GRAPHICS_BIT))
        findings_grade(findings, SEVERITY_WARNING, has_both, "VkQueueFlagBits",
                       "no queue family has both graphics and compute");
    if (snapshot_has(snapshot, "sparseBinding"))
        findings_require(findings, snapshot_has_queue(snapshot, VK_QUEUE_SPARSE_BINDING_BIT),
                         "devsandqueues-physical-device-enumeration",
                         "no queue family has VK_QUEUE_SPARSE_BINDING_BIT; required: one (because "
                         "sparseBinding)");
}
