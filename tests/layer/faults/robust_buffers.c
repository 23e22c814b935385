/* Broken drivers for robustBufferAccess and robustBufferAccess2. */
#include "tests/layer/fault.h"
#include "tests/layer/faults/bounds.h"

/* robustBufferAccess: no access leaves the memory that is bound to the buffer. These drivers check
 * against the end of the whole allocation, which lavapipe accepts as a range. */
static VkDeviceSize rest_of_allocation(VkBuffer handle, VkDeviceSize offset)
{
    const struct tracked_buffer *buffer = tracked_buffer(handle);
    return tracked_memory(buffer->memory)->allocationSize - buffer->memory_offset - offset;
}

static VkDescriptorBufferInfo *buffer_of_faulty_type(struct written_descriptor *descriptor)
{
    const bool chosen = descriptor->type == current_fault()->value && descriptor->buffer->buffer;
    return chosen ? descriptor->buffer : NULL;
}

static void range_to_end_of_allocation(struct written_descriptor *descriptor)
{
    VkDescriptorBufferInfo *info = buffer_of_faulty_type(descriptor);
    if (info)
        info->range = rest_of_allocation(info->buffer, info->offset);
}
FAULT("robustBufferAccess.storage_reaches_neighbours", .descriptor = range_to_end_of_allocation,
      .value = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER);
FAULT("robustBufferAccess.uniform_reaches_neighbours", .descriptor = range_to_end_of_allocation,
      .value = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, .filter = "*.uniform.*");

static void view_to_end_of_allocation(VkBufferViewCreateInfo *info)
{
    info->range = rest_of_allocation(info->buffer, info->offset);
}
FAULT("robustBufferAccess.texels_reach_neighbours", .buffer_view = view_to_end_of_allocation,
      .filter = "*.texel_buffer.*");

/* lavapipe checks vertices against the size of the buffer, so this one is secretly larger. */
#define SECRET_BYTES 64

static VkDeviceSize secret_bytes(const VkBufferCreateInfo *info)
{
    return info->usage & VK_BUFFER_USAGE_VERTEX_BUFFER_BIT ? SECRET_BYTES : 0;
}
TWEAK(CreateBuffer, create_larger, EDIT(pCreateInfo)->size += secret_bytes(pCreateInfo));
TWEAK(AllocateMemory, allocate_more, EDIT(pAllocateInfo)->allocationSize += SECRET_BYTES);
HOOK(GetBufferMemoryRequirements, require_less)
{
    PASS_ON(GetBufferMemoryRequirements);
    pMemoryRequirements->size -= secret_bytes(&tracked_buffer(buffer)->info);
}
FAULT("robustBufferAccess.vertices_reach_neighbours",
      .hooks = {.CreateBuffer = create_larger,
                .AllocateMemory = allocate_more,
                .GetBufferMemoryRequirements = require_less},
      .filter = "*.vertex_input.*");

/* In-bounds accesses work as ever, up to the last byte of the range. */
static void range_four_bytes_short(struct written_descriptor *descriptor)
{
    VkDescriptorBufferInfo *info = buffer_of_faulty_type(descriptor);
    if (info && info->range != VK_WHOLE_SIZE && info->range > 4)
        info->range -= 4;
}
FAULT("robustBufferAccess.last_word_out_of_bounds", .descriptor = range_four_bytes_short,
      .value = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC,
      .caught_by = "robustBufferAccess robustBufferAccess2", .filter = "*.storage_dynamic.*");

/* robustBufferAccess2: past the descriptor's range, rounded up to the reported alignment, reads
 * give zero and writes change nothing. */
static void range_one_step_long(struct written_descriptor *descriptor)
{
    const VkDeviceSize step = descriptor->type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER ? 4 : 16;
    VkDescriptorBufferInfo *info = buffer_of_faulty_type(descriptor);
    if (info && info->range != VK_WHOLE_SIZE)
        info->range = MIN(info->range + step, rest_of_allocation(info->buffer, info->offset));
}
FAULT("robustBufferAccess2.storage_one_word_long", .descriptor = range_one_step_long,
      .value = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER);
FAULT("robustBufferAccess2.dynamic_uniform_one_vector_long", .descriptor = range_one_step_long,
      .value = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, .filter = "*.uniform_dynamic.*");

static void pushed_range_lost(struct written_descriptor *descriptor)
{
    if (descriptor->pushed && descriptor->buffer)
        descriptor->buffer->range = VK_WHOLE_SIZE;
}
FAULT("robustBufferAccess2.pushed_range_lost", .descriptor = pushed_range_lost,
      .filter = "*.pushed.*");

static void view_one_texel_long(VkBufferViewCreateInfo *info)
{
    if (info->range != VK_WHOLE_SIZE)
        info->range = MIN(info->range + format_find(info->format)->block_size,
                          rest_of_allocation(info->buffer, info->offset));
}
FAULT("robustBufferAccess2.view_one_texel_long", .buffer_view = view_one_texel_long);

ARGUMENT_FAULT("robustBufferAccess2.vertex_sizes_ignored", CmdBindVertexBuffers2, pSizes = NULL,
               .filter = "*.sized_binding");

static void clamp_indices(struct spirv *module)
{
    each_element_access(module, clamp_index);
}
FAULT("robustBufferAccess2.clamps_in_vertex_stage", .spirv = clamp_indices,
      .stages = VK_SHADER_STAGE_VERTEX_BIT, .filter = "*.storage.*.vertex");

FAULT("robustBufferAccess2.clamps_in_geometry_stage", .spirv = clamp_indices,
      .stages = VK_SHADER_STAGE_GEOMETRY_BIT, .filter = "*.geometry");

FAULT("robustBufferAccess2.stores_clamp", .spirv = clamp_indices, .filter = "*.store.storage.*");

static void clamp_texel_write(const struct texel_access *access)
{
    if (access->kind == ACCESS_WRITE)
        clamp_coordinate(access);
}
static void clamp_texel_writes(struct spirv *module)
{
    each_texel_access(module, clamp_texel_write);
}
FAULT("robustBufferAccess2.texel_stores_clamp", .spirv = clamp_texel_writes,
      .filter = "*.store.texel_buffer.*");

static void wrap_index(const struct element_access *access)
{
    keep_bits(access->module, access->at, access->index, 0xffff);
}
static void wrap_indices(struct spirv *module)
{
    each_element_access(module, wrap_index);
}
FAULT("robustBufferAccess2.index_of_16_bits", .spirv = wrap_indices, .filter = "*.load.storage.*");

/* A texel outside is zero, and only then gets an alpha of one if its format has none. */
static void answer_texel(const struct texel_access *access)
{
    if (access->dim == SpvDimBuffer)
        answer_outside(access, current_fault()->value);
}
static void answer_texels(struct spirv *module)
{
    each_texel_access(module, answer_texel);
}
FAULT("robustBufferAccess2.texel_alpha_always_zero", .spirv = answer_texels, .value = 0,
      .filter = "*.fetch.texel_buffer.*");
FAULT("robustBufferAccess2.texel_alpha_always_one", .spirv = answer_texels, .value = 1,
      .filter = "*.texel_buffer.rgba*");
