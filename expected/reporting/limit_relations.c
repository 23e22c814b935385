/* What the footnotes of the Required Limits table and the limits' own descriptions add to it. */
#include "expected/reporting/limit_rules.h"

#define VIEWPORT_SIZE "max(maxViewportDimensions[0], maxViewportDimensions[1])"
#define HAS_QUAD "subgroupSupportedOperations&VK_SUBGROUP_FEATURE_QUAD_BIT"
#define RATE_TEXEL_MIN "minFragmentShadingRateAttachmentTexelSize"
#define RATE_TEXEL_MAX "maxFragmentShadingRateAttachmentTexelSize"
#define RATE_TEXEL_RATIO "maxFragmentShadingRateAttachmentTexelSizeAspectRatio"
#define RATE_ATTACHMENT "attachmentFragmentShadingRate"
#define NO_VIEWPORT_INDEX "!shaderOutputViewportIndex+!geometryShader"
#define COOPERATIVE_STAGES "CooperativeMatrixPropertiesKHR::cooperativeMatrixSupportedStages"

/* Note 9: an update-after-bind limit is no smaller than its ordinary twin. */
#define TWIN(scope, type, when)                                                                    \
    {                                                                                              \
        "max" scope "UpdateAfterBind" type, AT_LEAST, "max" scope type, when, "limits-required"    \
    }
#define TWINS(type, when) TWIN("PerStageDescriptor", type, when), TWIN("DescriptorSet", type, when)

const struct limit_relation limit_relations[] = {
    {"maxDrawIndexedIndexValue", EXACTLY, "2^32 - 1", "fullDrawIndexUint32",
     "features-fullDrawIndexUint32"},
    {"maxDrawIndirectCount", EXACTLY, "1", "!multiDrawIndirect", "features-multiDrawIndirect"},
    {"maxTransformFeedbackStreams", EXACTLY, "1", "!geometryStreams"},
    {"maxViewportDimensions", AT_LEAST, "maxFramebufferWidth; maxFramebufferHeight"},
    {"viewportBoundsRange", COVERS, "-2 * " VIEWPORT_SIZE "; 2 * " VIEWPORT_SIZE " - 1",
     .rule = "limits-viewportboundsrange"},

    TWINS("Samplers", AFTER_BIND("SampledImage")),
    TWINS("SampledImages", AFTER_BIND("SampledImage")),
    TWINS("StorageImages", AFTER_BIND("StorageImage")),
    TWINS("UniformBuffers", AFTER_BIND("UniformBuffer")),
    TWINS("StorageBuffers", AFTER_BIND("StorageBuffer")),
    TWINS("InlineUniformBlocks", INLINE_AFTER_BIND),
    TWINS("AccelerationStructures", "descriptorBindingAccelerationStructureUpdateAfterBind"),

    /* Alignments */
    {"minMemoryMapAlignment", POWER_OF_TWO},
    {"minTexelBufferOffsetAlignment", POWER_OF_TWO},
    {"minTexelBufferOffsetAlignment", EXACTLY,
     "max(uniformTexelBufferOffsetAlignmentBytes, storageTexelBufferOffsetAlignmentBytes)"},
    {"minUniformBufferOffsetAlignment", POWER_OF_TWO},
    {"minStorageBufferOffsetAlignment", POWER_OF_TWO},
    {"optimalBufferCopyOffsetAlignment", POWER_OF_TWO},
    {"optimalBufferCopyRowPitchAlignment", POWER_OF_TWO},
    {"nonCoherentAtomSize", POWER_OF_TWO},
    {"minImportedHostPointerAlignment", POWER_OF_TWO},
    {"storageTexelBufferOffsetAlignmentBytes", POWER_OF_TWO},
    {"uniformTexelBufferOffsetAlignmentBytes", POWER_OF_TWO},
    {"robustStorageBufferAccessSizeAlignment", POWER_OF_TWO},
    {"robustStorageBufferAccessSizeAlignment", LACKS_BITS, "2"},
    {"robustUniformBufferAccessSizeAlignment", POWER_OF_TWO},
    {"minVertexInputBindingStrideAlignment", POWER_OF_TWO},
    {"minAccelerationStructureScratchOffsetAlignment", POWER_OF_TWO},
    {"shaderGroupHandleAlignment", POWER_OF_TWO,
     .rule = "VkPhysicalDeviceRayTracingPipelinePropertiesKHR"},

    /* Subgroups */
    {"subgroupSize", POWER_OF_TWO},
    {"subgroupSize", AT_LEAST, "4", HAS_QUAD ",shaderSubgroupUniformControlFlow"},
    {"minSubgroupSize", POWER_OF_TWO},
    {"minSubgroupSize", AT_MOST, "subgroupSize"},
    {"minSubgroupSize", AT_LEAST, "4", HAS_QUAD},
    {"maxSubgroupSize", POWER_OF_TWO},
    {"maxSubgroupSize", AT_LEAST, "max(subgroupSize, minSubgroupSize)"},
    {"subgroupSupportedOperations", HAS_BITS, "VK_SUBGROUP_FEATURE_QUAD_BIT", "shaderQuadControl"},
    {"subgroupSupportedOperations", HAS_BITS, "VK_SUBGROUP_FEATURE_CLUSTERED_BIT", "VK_VERSION_1_4",
     "versions-1.4-new-features"},
    {"subgroupSupportedOperations", HAS_BITS, "VK_SUBGROUP_FEATURE_ROTATE_BIT",
     "VK_VERSION_1_4,VK_KHR_shader_subgroup_rotate>1+shaderSubgroupRotate"},
    {"subgroupSupportedOperations", HAS_BITS, "VK_SUBGROUP_FEATURE_ROTATE_CLUSTERED_BIT",
     "VK_VERSION_1_4,VK_KHR_shader_subgroup_rotate>1+shaderSubgroupRotateClustered"},
    {COOPERATIVE_STAGES, EXACTLY, "VK_SHADER_STAGE_COMPUTE_BIT", "cooperativeMatrix"},

    /* Resolves */
    {"supportedDepthResolveModes", HAS_BITS, "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT",
     .rule = "features-depthResolveModes"},
    {"supportedStencilResolveModes", HAS_BITS, "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT",
     .rule = "features-stencilResolveModes"},
    {"supportedStencilResolveModes", LACKS_BITS, "VK_RESOLVE_MODE_AVERAGE_BIT",
     .rule = "features-stencilResolveModes"},
    {"independentResolveNone", EXACTLY, "1", "independentResolve", "features-independentResolve"},

    /* Shading rates */
    {RATE_TEXEL_MIN, POWER_OF_TWO, .when = RATE_ATTACHMENT},
    {RATE_TEXEL_MIN, AT_MOST, RATE_TEXEL_MAX "[0]; " RATE_TEXEL_MAX "[1]"},
    {RATE_TEXEL_MAX, POWER_OF_TWO, .when = RATE_ATTACHMENT},
    {RATE_TEXEL_MAX, EXACTLY, "0", "!" RATE_ATTACHMENT},
    {RATE_TEXEL_RATIO, POWER_OF_TWO, .when = RATE_ATTACHMENT},
    {RATE_TEXEL_RATIO, AT_MOST,
     "max(" RATE_TEXEL_MAX "[0] / " RATE_TEXEL_MIN "[1], " RATE_TEXEL_MAX "[1] / " RATE_TEXEL_MIN
     "[0])",
     RATE_ATTACHMENT},
    {RATE_TEXEL_RATIO, EXACTLY, "0", "!" RATE_ATTACHMENT},
    {"maxFragmentSize", POWER_OF_TWO},
    {"maxFragmentSizeAspectRatio", POWER_OF_TWO},
    {"maxFragmentSizeAspectRatio", AT_MOST, "max(maxFragmentSize[0], maxFragmentSize[1])"},
    {"maxFragmentShadingRateCoverageSamples", AT_MOST,
     "maxFragmentSize[0] * maxFragmentSize[1] * maxFragmentShadingRateRasterizationSamples"},
    {"maxFragmentShadingRateCoverageSamples", AT_MOST, "maxSampleMaskWords * 32",
     "fragmentShadingRateWithShaderSampleMask"},
    /* Of the features that these two list, any one is taken to be enough. */
    {"primitiveFragmentShadingRateWithMultipleViewports", EXACTLY, "0",
     "!primitiveFragmentShadingRate," NO_VIEWPORT_INDEX},
    {"layeredShadingRateAttachments", EXACTLY, "0",
     "!" RATE_ATTACHMENT ",!multiview+" NO_VIEWPORT_INDEX},
    {"fragmentShadingRateNonTrivialCombinerOps", EXACTLY, "0",
     "!primitiveFragmentShadingRate+!" RATE_ATTACHMENT},
    {"fragmentShadingRateWithConservativeRasterization", EXACTLY, "0",
     "!VK_EXT_conservative_rasterization"},
    {"fragmentShadingRateWithFragmentShaderInterlock", EXACTLY, "0",
     "!VK_EXT_fragment_shader_interlock"},
    {"fragmentShadingRateWithCustomSampleLocations", EXACTLY, "0", "!VK_EXT_sample_locations"},
    {"fragmentShadingRateStrictMultiplyCombiner", EXACTLY, "0",
     "!fragmentShadingRateNonTrivialCombinerOps"},

    /* Ray tracing: a build states these counts in 32 bits. */
    {"maxGeometryCount", AT_MOST, "2^32 - 1"},
    {"maxInstanceCount", AT_MOST, "2^32 - 1"},
    {"maxPrimitiveCount", AT_MOST, "2^32 - 1"},
    {"maxTriangleCount", AT_MOST, "2^32 - 1", .rule = "VkPhysicalDeviceRayTracingPropertiesNV"},

    {"maxSubpassShadingWorkgroupSizeAspectRatio", POWER_OF_TWO, .when = "subpassShading"},
    {"decompressionMethods", AT_LEAST, "1", "memoryDecompression", "features-memoryDecompression"},
    {"CopyMemoryIndirectProperties::supportedQueues", AT_LEAST, "1", "indirectCopy",
     "features-indirectCopy"},
};
const size_t limit_relation_count = LENGTH(limit_relations);

#define HEAP_SAMPLER_SIZE "DescriptorHeapPropertiesEXT::samplerDescriptorSize"

/* These name what the headers of Vulkan 1.4.309 lack. */
const struct limit_relation recent_limit_relations[] = {
    {"subgroupSupportedOperations", HAS_BITS, "VK_SUBGROUP_FEATURE_PARTITIONED_BIT_EXT",
     "shaderSubgroupPartitioned"},
    {"CopyMemoryIndirectProperties::supportedQueues", AT_LEAST, "1",
     "indirectMemoryCopy,indirectMemoryToImageCopy",
     "VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR"},
    {"maxTileShadingRate", POWER_OF_TWO, .when = "tileShadingDispatchTile"},
    {"maxDescriptorSetUpdateAfterBindStorageTensors", AT_LEAST, "maxDescriptorSetStorageTensors",
     "descriptorBindingStorageTensorUpdateAfterBind", "limits-required"},
    {"maxPerStageDescriptorUpdateAfterBindStorageTensors", AT_LEAST,
     "maxPerStageDescriptorSetStorageTensors", "descriptorBindingStorageTensorUpdateAfterBind",
     "limits-required"},
    {"samplerHeapAlignment", POWER_OF_TWO},
    {"resourceHeapAlignment", POWER_OF_TWO},
    {HEAP_SAMPLER_SIZE, POWER_OF_TWO},
    {"imageDescriptorSize", POWER_OF_TWO},
    {"bufferDescriptorSize", POWER_OF_TWO},
    {"samplerDescriptorAlignment", POWER_OF_TWO},
    {"samplerDescriptorAlignment", AT_MOST, HEAP_SAMPLER_SIZE},
    {"imageDescriptorAlignment", POWER_OF_TWO},
    {"imageDescriptorAlignment", AT_MOST, "imageDescriptorSize"},
    {"bufferDescriptorAlignment", POWER_OF_TWO},
    {"bufferDescriptorAlignment", AT_MOST, "bufferDescriptorSize"},
    {"tensorDescriptorAlignment", POWER_OF_TWO},
    {"tensorDescriptorAlignment", AT_MOST,
     "DescriptorHeapTensorPropertiesARM::tensorDescriptorSize"},
};
const size_t recent_limit_relation_count = LENGTH(recent_limit_relations);
