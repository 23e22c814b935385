/* Faults of stores, atomics, storage images and dynamically indexed descriptors. */
#include "tests/layer/core/accesses.h"
#include "tests/layer/fault.h"

FAULT("vertexPipelineStoresAndAtomics.no_image_stores_from_geometry",
      .swaps = {{SWAP_OPCODE, SpvOpImageWrite, REMOVED}}, .stages = VK_SHADER_STAGE_GEOMETRY_BIT,
      .filter = "*.image.signed.geometry");
FAULT("vertexPipelineStoresAndAtomics.unsigned_minimum",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicSMin, SpvOpAtomicUMin}},
      .filter = "*.buffer.signed.vertex");
FAULT("fragmentStoresAndAtomics.or_for_xor",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicXor, SpvOpAtomicOr}}, .filter = "*.texel_buffer.unsigned");
FAULT("fragmentStoresAndAtomics.late_tests",
      .swaps = {{SWAP_EXECUTION_MODE, SpvExecutionModeEarlyFragmentTests, REMOVED}},
      .filter = "*.invocations.depth.*");
FAULT("shaderBufferInt64Atomics.signed_maximum",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicUMax, SpvOpAtomicSMax}}, .filter = "*.unsigned.compute");
FAULT("shaderBufferInt64Atomics.no_stores", .swaps = {{SWAP_OPCODE, SpvOpAtomicStore, REMOVED}},
      .filter = "*.signed.fragment");
FAULT("shaderSharedInt64Atomics.unsigned_minimum",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicSMin, SpvOpAtomicUMin}});
FAULT("shaderSharedInt64Atomics.add_for_subtract",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicISub, SpvOpAtomicIAdd}});

static VkFormat mistaken(VkFormat format)
{
    return format == VK_FORMAT_R8G8_SNORM                 ? VK_FORMAT_R8G8_UNORM
           : format == VK_FORMAT_A2B10G10R10_UNORM_PACK32 ? VK_FORMAT_R8G8B8A8_UNORM
                                                          : format;
}

static void mistake_view(VkImageViewCreateInfo *info)
{
    info->format = mistaken(info->format);
}

static void mistake_buffer_view(VkBufferViewCreateInfo *info)
{
    info->format = mistaken(info->format);
}

FAULT("shaderStorageImageExtendedFormats.wrong_layout", .image_view = mistake_view,
      .filter = "*.A2B10G10R10_*");
FAULT("shaderStorageImageExtendedFormats.one_missing",
      .formats = {{VK_FORMAT_R16_SNORM, .clear = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT}},
      .filter = "*.R16_SNORM");
FAULT("shaderStorageImageReadWithoutFormat.wrong_layout", .image_view = mistake_view,
      .filter = "*.2d.A2B10G10R10_*");
FAULT("shaderStorageImageReadWithoutFormat.unsigned_buffer", .buffer_view = mistake_buffer_view,
      .filter = "*.buffer.R8G8_SNORM");
FAULT("shaderStorageImageWriteWithoutFormat.wrong_layout", .image_view = mistake_view,
      .filter = "*.2d.A2B10G10R10_*");
FAULT("shaderStorageImageWriteWithoutFormat.unsigned_buffer", .buffer_view = mistake_buffer_view,
      .filter = "*.buffer.R8G8_SNORM");

static void exchange_sample_pairs(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t mask = at->op == SpvOpImageWrite ? 3 : 4;
        if ((at->op != SpvOpImageWrite && at->op != SpvOpImageRead) ||
            at->operand_count < mask + 2 || at->operands[mask] != SpvImageOperandsSampleMask)
            continue;
        const uint32_t sample = at->operands[mask + 1],
                       type = spirv_type_of(module, sample)->operands[0];
        at->operands[mask + 1] = spirv_compute(module, at, SpvOpBitwiseXor, type,
                                               OPERANDS(sample, spirv_constant(module, type, 1)));
    }
}
FAULT("shaderStorageImageMultisample.samples_exchanged", .spirv = exchange_sample_pairs,
      .filter = "*.fetch.float.2d.*");
FAULT("shaderStorageImageMultisample.exchange_for_add",
      .swaps = {{SWAP_OPCODE, SpvOpAtomicIAdd, SpvOpAtomicExchange}},
      .filter = "*.load_store.uint.array.*");

#define FIRST_ONLY_IN_VERTICES                                                                     \
    .spirv = mask_descriptor_indices, .value = 0, .stages = VK_SHADER_STAGE_VERTEX_BIT,            \
    .filter = "*.vertex"
#define THREE_BIT_INDEX .spirv = mask_descriptor_indices, .value = 7, .filter = "*.fragment"
FAULT("shaderUniformBufferArrayDynamicIndexing.first_only", FIRST_ONLY_IN_VERTICES);
FAULT("shaderUniformBufferArrayDynamicIndexing.three_bit_index", THREE_BIT_INDEX);
FAULT("shaderSampledImageArrayDynamicIndexing.first_only", FIRST_ONLY_IN_VERTICES);
FAULT("shaderSampledImageArrayDynamicIndexing.three_bit_index", THREE_BIT_INDEX);
FAULT("shaderStorageBufferArrayDynamicIndexing.first_only", FIRST_ONLY_IN_VERTICES);
FAULT("shaderStorageBufferArrayDynamicIndexing.three_bit_index", THREE_BIT_INDEX);
FAULT("shaderStorageImageArrayDynamicIndexing.first_only", FIRST_ONLY_IN_VERTICES);
FAULT("shaderStorageImageArrayDynamicIndexing.three_bit_index", THREE_BIT_INDEX);
