#include "expected/feature_links.h"

#include <string.h>

#include "expected/registry.h"

/* features-extension-aliases */
const struct feature_alias feature_aliases[] = {
    {"shaderDrawParameters", "VK_KHR_shader_draw_parameters"},
    {"drawIndirectCount", "VK_KHR_draw_indirect_count"},
    {"samplerMirrorClampToEdge", "VK_KHR_sampler_mirror_clamp_to_edge"},
    {"descriptorIndexing", "VK_EXT_descriptor_indexing"},
    {"samplerFilterMinmax", "VK_EXT_sampler_filter_minmax"},
    {"shaderOutputViewportIndex", "VK_EXT_shader_viewport_index_layer"},
    {"shaderOutputLayer", "VK_EXT_shader_viewport_index_layer"},
    {"pushDescriptor", "VK_KHR_push_descriptor"},
};
const size_t feature_alias_count = LENGTH(feature_aliases);

/* The valid usage of VkDeviceCreateInfo and of each feature struct. */
const struct feature_prerequisite feature_prerequisites[] = {
    {"variablePointers", "variablePointersStorageBuffer"},
    {"multiviewGeometryShader", "multiview"},
    {"multiviewTessellationShader", "multiview"},
    {"multiviewMeshShader", "multiview"},
    {"primitiveFragmentShadingRateMeshShader", "primitiveFragmentShadingRate"},
    {"robustBufferAccess2", "robustBufferAccess"},
    {"sparseImageInt64Atomics", "shaderImageInt64Atomics"},
    {"sparseImageFloat32Atomics", "shaderImageFloat32Atomics"},
    {"sparseImageFloat32AtomicAdd", "shaderImageFloat32AtomicAdd"},
    {"sparseImageFloat32AtomicMinMax", "shaderImageFloat32AtomicMinMax"},
    {"rayTracingPipelineShaderGroupHandleCaptureReplayMixed",
     "rayTracingPipelineShaderGroupHandleCaptureReplay"},
};
const size_t feature_prerequisite_count = LENGTH(feature_prerequisites);

const char *feature_alias_extension(const char *feature)
{
    for (size_t i = 0; i < feature_alias_count; i++)
        if (strcmp(feature_aliases[i].feature, feature) == 0)
            return feature_aliases[i].extension;
    return NULL;
}
