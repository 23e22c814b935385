/* The Required Limits table (limits-required): extensions added after Vulkan 1.4.309. */
#include "expected/reporting/limit_rules.h"

#define HEAP "DescriptorHeapPropertiesEXT::"
#define MICROMAP_KHR "OpacityMicromapPropertiesKHR::"
#define PERF_HINT "QueuePerfHintPropertiesQCOM::"

#define SAMPLER_SIZE HEAP "samplerDescriptorSize"
#define RESOURCE_SIZE "max(imageDescriptorSize, bufferDescriptorSize)"

static const struct required_limit rows[] = {
    {"splitBarrierReservedSharedMemory", AT_MOST, "8", .with = "shaderSplitBarrier"},
    /* The table caps a limit of which more is better. */
    {"maxFragmentDensityMapLayers", AT_MOST, "2", .with = "fragmentDensityMapLayered",
     .doubtful = true},
    {MICROMAP_KHR "maxOpacity2StateSubdivisionLevel", AT_LEAST, "3", .with = "micromap"},
    {MICROMAP_KHR "maxOpacity4StateSubdivisionLevel", AT_LEAST, "3", .with = "micromap"},
    {MICROMAP_KHR "maxOpacityLossy4StateSubdivisionLevel", AT_LEAST, "3", .with = "micromap"},
    {MICROMAP_KHR "maxMicromapTriangles", AT_LEAST, "2^27", .with = "micromap"},
    {"maxVectorComponents", AT_LEAST, "1024"},
    {PERF_HINT "supportedQueues", HAS_BITS, "VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT",
     .with = "queuePerfHint"},
    {"maxApronSize", AT_LEAST, "1", .with = "tileShadingApron"},
    {"preferNonCoherent", ANY_VALUE},
    {"tileGranularity", AT_LEAST, "16", .with = "tileShading"},
    {"maxTileShadingRate", AT_LEAST, "8", .with = "tileShadingDispatchTile"},
    {"maxShaderWaitQueues", AT_LEAST, "2", .with = "shaderMultipleWaitQueues"},
    {"maxShaderBindingTableRecordIndex", AT_LEAST, "2^28 - 1"},
    {"resolveSrgbFormatAppliesTransferFunction", ANY_VALUE},
    {"resolveSrgbFormatSupportsTransferFunctionControl", AT_LEAST, "0"},
    {"numMetrics", AT_LEAST, "1", .with = "shaderInstrumentation"},
    /* Taken at its word, the table forbids the capability that this reports. */
    {"perBasicBlockGranularity", AT_MOST, "0", .with = "shaderInstrumentation", .doubtful = true},
    {"maxShaderAbortMessageSize", AT_LEAST, "65536", .with = "shaderAbort"},
    {"maxDeviceFaultCount", AT_LEAST, "1"},

    /* VK_ARM_tensors */
    {"maxTensorDimensionCount", AT_LEAST, "4", .with = "tensors"},
    {"maxTensorElements", AT_LEAST, "65536", .with = "tensors"},
    {"maxPerDimensionTensorElements", AT_LEAST, "65536", .with = "tensors"},
    {"maxTensorStride", AT_LEAST, "65536", .with = "tensors"},
    {"maxTensorSize", AT_LEAST, "65536", .with = "tensors"},
    {"maxTensorShaderAccessArrayLength", AT_LEAST, "4", .with = "shaderTensorAccess"},
    {"maxTensorShaderAccessSize", AT_LEAST, "4", .with = "shaderTensorAccess"},
    {"maxDescriptorSetStorageTensors", AT_LEAST, "16", .with = "tensors"},
    {"maxPerStageDescriptorSetStorageTensors", AT_LEAST, "16", .with = "shaderTensorAccess"},
    {"maxDescriptorSetUpdateAfterBindStorageTensors", AT_LEAST, "500000",
     .with = "descriptorBindingStorageTensorUpdateAfterBind"},
    {"maxPerStageDescriptorUpdateAfterBindStorageTensors", AT_LEAST, "500000",
     .with = "descriptorBindingStorageTensorUpdateAfterBind+shaderTensorAccess"},
    {"shaderTensorSupportedStages", HAS_BITS, "VK_SHADER_STAGE_COMPUTE_BIT",
     .with = "shaderTensorAccess"},

    /* VK_EXT_descriptor_heap */
    {"samplerHeapAlignment", AT_MOST, "65536", .with = "descriptorHeap"},
    {"resourceHeapAlignment", AT_MOST, "65536", .with = "descriptorHeap"},
    {"maxSamplerHeapSize", AT_LEAST,
     "max(4000 * " SAMPLER_SIZE " + minSamplerHeapReservedRange, 2048 * " SAMPLER_SIZE
     " + minSamplerHeapReservedRangeWithEmbedded)",
     .with = "descriptorHeap"},
    {"maxResourceHeapSize", AT_LEAST,
     "(2^20 - 2^15) * " RESOURCE_SIZE " + minResourceHeapReservedRange", .with = "descriptorHeap"},
    {"minSamplerHeapReservedRange", AT_MOST, "96 * " SAMPLER_SIZE, .with = "descriptorHeap"},
    {"minSamplerHeapReservedRangeWithEmbedded", AT_MOST, "2048 * " SAMPLER_SIZE,
     .with = "descriptorHeap"},
    {"minResourceHeapReservedRange", AT_MOST, "2^15 * " RESOURCE_SIZE, .with = "descriptorHeap"},
    {HEAP "samplerDescriptorSize", AT_MOST, "32", .with = "descriptorHeap"},
    {"samplerDescriptorAlignment", AT_MOST, "32", .with = "descriptorHeap"},
    {"imageDescriptorSize", AT_MOST, "64", .with = "descriptorHeap"},
    {"imageDescriptorAlignment", AT_MOST, "64", .with = "descriptorHeap"},
    {"bufferDescriptorSize", AT_MOST, "128", .with = "descriptorHeap"},
    {"bufferDescriptorAlignment", AT_MOST, "128", .with = "descriptorHeap"},
    {"maxPushDataSize", AT_LEAST, "256", .with = "descriptorHeap"},
    {"maxDescriptorHeapEmbeddedSamplers", AT_LEAST, "2032", .with = "descriptorHeap"},
    {"samplerYcbcrConversionCount", AT_MOST, "3", .with = "descriptorHeap"},
    {"imageCaptureReplayOpaqueDataSize", ANY_VALUE},
};

const struct limit_table recent_limits = {rows, LENGTH(rows)};
