/* Broken sparse binding and residency. */
#include "tests/layer/fault.h"

/* A fault that runs a statement on each `bind` of one of the three lists of every batch. */
#define BIND_FAULT(function, name, list, count, statement, ...)                                    \
    HOOK(QueueBindSparse, function)                                                                \
    {                                                                                              \
        for (EDIT_EACH(batch, pBindInfo, bindInfoCount))                                           \
            for (EDIT_EACH(resource, batch->list, batch->count))                                   \
                for (EDIT_EACH(bind, resource->pBinds, resource->bindCount))                       \
                    (statement);                                                                   \
        return PASS_ON(QueueBindSparse);                                                           \
    }                                                                                              \
    FAULT(name, .hooks.QueueBindSparse = function, __VA_ARGS__)
#define BUFFER_FAULT(function, name, ...)                                                          \
    BIND_FAULT(function, name, pBufferBinds, bufferBindCount, __VA_ARGS__)
#define OPAQUE_FAULT(function, name, ...)                                                          \
    BIND_FAULT(function, name, pImageOpaqueBinds, imageOpaqueBindCount, __VA_ARGS__)
#define BLOCK_FAULT(function, name, ...)                                                           \
    BIND_FAULT(function, name, pImageBinds, imageBindCount, __VA_ARGS__)

BUFFER_FAULT(buffer_offset_lost, "sparseBinding.memory_offset_ignored", bind->memoryOffset = 0,
             .filter = "*.buffer.copy");
OPAQUE_FAULT(opaque_offset_lost, "sparseBinding.opaque_offset_ignored", bind->memoryOffset = 0,
             .filter = "*.image.2d");
ARGUMENT_FAULT("sparseBinding.second_batch_empty", QueueBindSparse,
               for (EDIT_EACH(batch, pBindInfo, bindInfoCount)) batch->bufferBindCount *=
               batch == pBindInfo,
               .filter = "*.batches");

BUFFER_FAULT(never_unbound, "sparseResidencyBuffer.unbind_ignored",
             resource->bindCount *=
             bind->memory != VK_NULL_HANDLE || resource->pBinds->resourceOffset == 0,
             .filter = "*.unbind");
BUFFER_FAULT(one_page_each, "sparseResidencyBuffer.one_page_per_bind",
             bind->size = resource->pBinds[resource->bindCount - 1].size, .filter = "*.copy");

FAULT("sparseResidencyBuffer.strictness_overstated", .reports = {{"residencyNonResidentStrict", 1}},
      .filter = "*.write");
FAULT("sparseResidencyImage2D.strictness_overstated",
      .reports = {{"residencyNonResidentStrict", 1}}, .filter = "*.write.2d");

BLOCK_FAULT(layer_lost, "sparseResidencyImage2D.layer_ignored", bind->subresource.arrayLayer = 0,
            .filter = "*.holes.array.32_bit");
BLOCK_FAULT(block_stays, "sparseResidencyImage2D.unbind_ignored",
            resource->bindCount *= bind->memory != VK_NULL_HANDLE, .filter = "*.rebind.2d");
BLOCK_FAULT(slab_lost, "sparseResidencyImage3D.z_ignored", bind->offset.z = 0,
            .filter = "*.holes.32_bit");
BLOCK_FAULT(memory_shared, "sparseResidencyImage3D.memory_offset_ignored", bind->memoryOffset = 0,
            .filter = "*.holes.32_bit");

BUFFER_FAULT(buffer_alias_moved, "sparseResidencyAliased.buffer_alias_elsewhere",
             bind->memoryOffset *= bind->resourceOffset != 0, .filter = "*.buffer");
BLOCK_FAULT(image_alias_moved, "sparseResidencyAliased.image_alias_elsewhere",
            bind->memoryOffset *=
            resource->bindCount > 1 || bind->offset.x || bind->extent.width > 128,
            .filter = "*.image.2d.same");

/* The fault's value is a comparison of the code with itself, which replaces each answer. */
static void constant_residency(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpImageSparseTexelsResident)
            continue;
        const uint32_t type = at->operands[0], result = at->operands[1], code = at->operands[2];
        spirv_replace(at, (SpvOp)current_fault()->value, OPERANDS(type, result, code, code));
    }
}
FAULT("shaderResourceResidency.always_resident", .spirv = constant_residency, .value = SpvOpIEqual,
      .filter = "*.2d.compute *.linear");
FAULT("shaderResourceResidency.never_resident_in_fragments", .spirv = constant_residency,
      .value = SpvOpINotEqual, .stages = VK_SHADER_STAGE_FRAGMENT_BIT, .filter = "*.fragment");

NO_FAULT("sparseResidency2Samples", "no software driver has it");
NO_FAULT("sparseResidency4Samples", "no software driver has it");
NO_FAULT("sparseResidency8Samples", "no software driver has it");
NO_FAULT("sparseResidency16Samples", "no software driver has it");
