/* Broken drivers for nullDescriptor. */
#include "tests/layer/core/accesses.h"
#include "tests/layer/fault.h"

#define STAND_IN_SIZE 4096

/* Stores are discarded. This driver binds a small buffer of zeros instead, which keeps them. */
static struct {
    VkBuffer buffer;
    VkDeviceMemory memory;
} stand_in;

HOOK(CreateDevice, create_with_stand_in)
{
    VkResult result = PASS_ON(CreateDevice);
    if (result != VK_SUCCESS)
        return result;
    const VkBufferCreateInfo buffer = {STYPE_VkBufferCreateInfo, .size = STAND_IN_SIZE,
                                       .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    const VkMemoryAllocateInfo memory = {STYPE_VkMemoryAllocateInfo, NULL, STAND_IN_SIZE};
    void *mapped;
    if (next.CreateBuffer(*pDevice, &buffer, NULL, &stand_in.buffer) ||
        next.AllocateMemory(*pDevice, &memory, NULL, &stand_in.memory) ||
        next.BindBufferMemory(*pDevice, stand_in.buffer, stand_in.memory, 0) ||
        next.MapMemory(*pDevice, stand_in.memory, 0, STAND_IN_SIZE, 0, &mapped))
        layer_abort("cannot create the stand-in for null buffers");
    memset(mapped, 0, STAND_IN_SIZE);
    return result;
}

HOOK(DestroyDevice, destroy_with_stand_in)
{
    next.DestroyBuffer(device, stand_in.buffer, NULL);
    next.FreeMemory(device, stand_in.memory, NULL);
    PASS_ON(DestroyDevice);
}

static void bind_stand_in(struct written_descriptor *descriptor)
{
    if (descriptor->type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER && !descriptor->buffer->buffer)
        descriptor->buffer->buffer = stand_in.buffer;
}
FAULT("nullDescriptor.stores_are_kept", .descriptor = bind_stand_in,
      .hooks = {.CreateDevice = create_with_stand_in, .DestroyDevice = destroy_with_stand_in},
      .filter = "*.store.storage.*.compute");

/* Writing a null descriptor replaces what the set held. */
HOOK(UpdateDescriptorSets, skip_null_writes)
{
    for (const VkWriteDescriptorSet *write = pDescriptorWrites;
         write < pDescriptorWrites + descriptorWriteCount; write++)
        if (write->descriptorType != VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER ||
            write->pBufferInfo->buffer)
            next.UpdateDescriptorSets(device, 1, write, 0, NULL);
    next.UpdateDescriptorSets(device, 0, NULL, descriptorCopyCount, pDescriptorCopies);
}
FAULT("nullDescriptor.old_buffer_stays", .hooks.UpdateDescriptorSets = skip_null_writes,
      .filter = "*.uniform.*");

/* Likewise for a vertex buffer. */
HOOK(CmdBindVertexBuffers, skip_null_vertex_buffers)
{
    for (uint32_t i = 0; i < bindingCount; i++)
        if (pBuffers[i])
            next.CmdBindVertexBuffers(commandBuffer, firstBinding + i, 1, pBuffers + i,
                                      pOffsets + i);
}
FAULT("nullDescriptor.old_vertex_buffer_stays",
      .hooks.CmdBindVertexBuffers = skip_null_vertex_buffers, .filter = "*.vertex_input.*");

/* A fetch gives zero in all four components. A null image has size zero, so all is outside. */
static void fetch_opaque_black(const struct texel_access *access)
{
    if (access->kind == ACCESS_FETCH)
        answer_outside(access, true);
}
static void fetches_are_opaque(struct spirv *module)
{
    each_texel_access(module, fetch_opaque_black);
}
FAULT("nullDescriptor.opaque_black", .spirv = fetches_are_opaque, .filter = "*.fetch.*");

/* Queries give zero. This driver describes a stand-in with one texel, level or sample. */
static void query_at_least_one(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != current_fault()->value)
            continue;
        struct instruction *after = at->following;
        const uint32_t type = at->operands[0], result = at->operands[1],
                       one = spirv_constant(module, type, 1), real = spirv_new_id(module);
        at->operands[1] = real;
        const uint32_t is_zero = spirv_compare(module, after, SpvOpULessThan, real, one);
        spirv_insert(after, SpvOpSelect, OPERANDS(type, result, is_zero, one, real));
    }
}
FAULT("nullDescriptor.one_texel", .spirv = query_at_least_one, .value = SpvOpImageQuerySize,
      .filter = "*.query_*");
FAULT("nullDescriptor.one_level", .spirv = query_at_least_one, .value = SpvOpImageQueryLevels,
      .filter = "*.query_*");
FAULT("nullDescriptor.one_sample", .spirv = query_at_least_one, .value = SpvOpImageQuerySamples,
      .filter = "*.query_*");
