#include "expected/reporting/external_rules.h"

#include <inttypes.h>

#define MEMORY_HANDLE(name) VK_EXTERNAL_MEMORY_HANDLE_TYPE_##name

static const char *const rules[] = {
    [EXTERNAL_BUFFER] = "capabilities-buffer",
    [EXTERNAL_IMAGE] = "capabilities-image",
    [EXTERNAL_SEMAPHORE] = "capabilities-semaphore",
    [EXTERNAL_FENCE] = "capabilities-fence",
};

static void judge_dedication(struct findings *findings, const struct external_answer *answer)
{
    const VkFlags always = MEMORY_HANDLE(D3D11_TEXTURE_BIT) | MEMORY_HANDLE(D3D11_TEXTURE_KMT_BIT) |
                           MEMORY_HANDLE(D3D12_RESOURCE_BIT) | MEMORY_HANDLE(MTLTEXTURE_BIT_EXT);
    const VkFlags images_only =
        MEMORY_HANDLE(ANDROID_HARDWARE_BUFFER_BIT_ANDROID) | MEMORY_HANDLE(SCREEN_BUFFER_BIT_QNX);
    const VkFlags never =
        MEMORY_HANDLE(HOST_ALLOCATION_BIT_EXT) | MEMORY_HANDLE(HOST_MAPPED_FOREIGN_MEMORY_BIT_EXT);
    if (!(answer->handle_type & (always | images_only | never)))
        return;
    bool required =
        answer->handle_type & (always | (answer->object == EXTERNAL_IMAGE ? images_only : 0));
    bool dedicated = answer->features & VK_EXTERNAL_MEMORY_FEATURE_DEDICATED_ONLY_BIT;
    findings_require(findings, dedicated == required, "VkExternalMemoryFeatureFlagBits",
                     "externalMemoryFeatures is 0x%x; required: %s DEDICATED_ONLY (because of the "
                     "handle type)",
                     answer->features, required ? "with" : "without");
}

void judge_external_handle(struct findings *findings, const struct external_answer *answer)
{
    const char *rule = rules[answer->object];
    bool memory = answer->object == EXTERNAL_BUFFER || answer->object == EXTERNAL_IMAGE;
    VkFlags defined = memory ? 0x7 : 0x3; /* exportable, importable and, for memory, dedicated */
    if (!findings_require(findings, !(answer->features & ~defined), rule,
                          "the features are 0x%x; required: no bits beyond 0x%x", answer->features,
                          defined))
        return;
    if (!answer->features) {
        /* The handle type is not supported. An image query has a result code to say that. */
        findings_grade(findings, SEVERITY_WARNING, answer->object != EXTERNAL_IMAGE, rule,
                       "VK_SUCCESS, although the handle type can be neither imported nor exported");
        return;
    }

    /* The text asks this of memory; for semaphores and fences it is only common sense. */
    findings_grade(findings, memory ? SEVERITY_FAILURE : SEVERITY_WARNING,
                   answer->compatible & answer->handle_type, rule,
                   "compatibleHandleTypes is 0x%x; required: at least 0x%x (the type itself)",
                   answer->compatible, answer->handle_type);
    if (memory)
        judge_dedication(findings, answer);
}

void judge_drm_modifiers(struct findings *findings, const struct format_support *support,
                         const VkDrmFormatModifierProperties2EXT *modifiers, uint32_t count,
                         bool wide)
{
    const char *rule = "VkDrmFormatModifierPropertiesEXT", *name = support->format->name;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t modifier = modifiers[i].drmFormatModifier;
        uint64_t bits = modifiers[i].drmFormatModifierTilingFeatures;
        uint32_t planes = modifiers[i].drmFormatModifierPlaneCount;
        findings_require(findings, modifier != DRM_MODIFIER_INVALID, rule,
                         "%s lists DRM_FORMAT_MOD_INVALID; forbidden", name);
        findings_require(findings, bits, rule,
                         "modifier 0x%" PRIx64 " of %s has no features; required: at least one",
                         modifier, name);
        for (uint32_t j = 0; j < i; j++)
            findings_require(findings, modifiers[j].drmFormatModifier != modifier,
                             "VkDrmFormatModifierPropertiesListEXT",
                             "%s lists modifier 0x%" PRIx64 " twice; required: once", name,
                             modifier);
        if (modifier != DRM_MODIFIER_LINEAR)
            continue;

        uint32_t format_planes = support->format->plane_count ? support->format->plane_count : 1;
        uint64_t linear = support->linear & NARROW_BITS;
        findings_require(
            findings, planes == format_planes, rule,
            "DRM_FORMAT_MOD_LINEAR of %s has %u planes; required: %u, as the format has", name,
            planes, format_planes);
        if (!wide)
            findings_require(findings, bits == linear, rule,
                             "DRM_FORMAT_MOD_LINEAR of %s has features 0x%" PRIx64
                             "; required: 0x%" PRIx64 ", as in linearTilingFeatures",
                             name, bits, linear);
    }
}
