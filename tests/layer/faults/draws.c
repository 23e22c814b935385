/* Broken indirect draws. Those that alter parameters do it with transfers in the middle of the
 * render pass, which lavapipe executes in order. */
#include "tests/layer/fault.h"

/* drawCount draws are executed, possibly none, from parameters that lie `stride` bytes apart. */
ARGUMENT_FAULT("multiDrawIndirect.first_draw_only", CmdDrawIndirect, drawCount = MIN(drawCount, 1));
ARGUMENT_FAULT("multiDrawIndirect.at_least_one_draw", CmdDrawIndexedIndirect,
               drawCount = MAX(drawCount, 1));
ARGUMENT_FAULT("multiDrawIndirect.count_of_15_bits", CmdDrawIndirect, drawCount &= 0x7fff,
               .filter = "*.limit.*");
ARGUMENT_FAULT("multiDrawIndirect.tight_stride", CmdDrawIndexedIndirect,
               stride = sizeof(VkDrawIndexedIndirectCommand), .filter = "*.stride.*");
ARGUMENT_FAULT("multiDrawIndirect.stride_of_16_bits", CmdDrawIndirect, stride &= 0xffff,
               .filter = "*.stride.*");
ARGUMENT_FAULT("multiDrawIndirect.offset_aligned_to_16", CmdDrawIndirect, offset &= ~15ULL,
               .filter = "*.stride.*");

/* DrawIndex counts the draws of one command. */
HOOK(CmdDrawIndirect, draw_one_by_one)
{
    for (uint32_t i = 0; i < drawCount; i++)
        next.CmdDrawIndirect(commandBuffer, buffer, offset + (VkDeviceSize)i * stride, 1, stride);
}
FAULT("multiDrawIndirect.draw_index_stays_zero", .hooks.CmdDrawIndirect = draw_one_by_one,
      .filter = "*.draw_index.*");

/* Primitive order follows the order of the draws. Drawing the first again keeps DrawIndex right. */
HOOK(CmdDrawIndexedIndirect, first_draw_ends_on_top)
{
    PASS_ON(CmdDrawIndexedIndirect);
    if (drawCount > 1)
        next.CmdDrawIndexedIndirect(commandBuffer, buffer, offset, 1, stride);
}
FAULT("multiDrawIndirect.first_draw_on_top", .hooks.CmdDrawIndexedIndirect = first_draw_ends_on_top,
      .filter = "*.order.*");

/* Records from the fault's value on lose their firstInstance, which is their last member. */
static void clear_first_instances(VkCommandBuffer cmd, VkBuffer buffer, VkDeviceSize offset,
                                  uint32_t count, uint32_t stride, size_t record_size)
{
    for (VkDeviceSize i = current_fault()->value; i < count; i++)
        if (offset + i * stride + record_size <= tracked_buffer(buffer)->info.size)
            next.CmdFillBuffer(cmd, buffer, offset + i * stride + record_size - 4, 4, 0);
}
#define CLEAR_FIRST_INSTANCES(count, record)                                                       \
    clear_first_instances(commandBuffer, buffer, offset, count, stride, sizeof(record))

ARGUMENT_FAULT("drawIndirectFirstInstance.ignored_when_indexed", CmdDrawIndexedIndirect,
               CLEAR_FIRST_INSTANCES(drawCount, VkDrawIndexedIndirectCommand));
ARGUMENT_FAULT("drawIndirectFirstInstance.ignored_with_count", CmdDrawIndirectCount,
               CLEAR_FIRST_INSTANCES(MIN(maxDrawCount, 64), VkDrawIndirectCommand),
               .filter = "*.counted.*");
ARGUMENT_FAULT("drawIndirectFirstInstance.first_record_only", CmdDrawIndirect,
               CLEAR_FIRST_INSTANCES(drawCount, VkDrawIndirectCommand), .value = 1,
               .filter = "*.multi.*");

/* Clears the high half of a word, from that of a vertex or index count, which is small. */
static void keep_low_half(VkCommandBuffer cmd, VkBuffer records, VkDeviceSize record_offset,
                          VkBuffer buffer, VkDeviceSize offset)
{
    next.CmdCopyBuffer(cmd, records, buffer, 1, &(VkBufferCopy){record_offset + 2, offset + 2, 2});
}
ARGUMENT_FAULT("drawIndirectFirstInstance.only_16_bits", CmdDrawIndirect,
               keep_low_half(commandBuffer, buffer, offset, buffer,
                             offset + offsetof(VkDrawIndirectCommand, firstInstance)));

FAULT("drawIndirectFirstInstance.base_instance_wrong",
      .swaps = {{SWAP_BUILT_IN, SpvBuiltInBaseInstance, SpvBuiltInDrawIndex}},
      .filter = "*.base_instance.*");

/* The number of draws is the smaller of maxDrawCount and an unsigned 32-bit count in a buffer. */
ARGUMENT_FAULT("drawIndirectCount.maximum_exceeded_by_one", CmdDrawIndirectCount,
               maxDrawCount +=
               offset + (maxDrawCount + 1ULL) * stride <= tracked_buffer(buffer)->info.size,
               .filter = "*.max_count.*");
ARGUMENT_FAULT("drawIndirectCount.maximum_at_least_one", CmdDrawIndexedIndirectCount,
               maxDrawCount = MAX(maxDrawCount, 1), .filter = "*.max_count.*");
ARGUMENT_FAULT("drawIndirectCount.count_offset_ignored", CmdDrawIndexedIndirectCount,
               countBufferOffset = 0);
ARGUMENT_FAULT("drawIndirectCount.count_of_16_bits", CmdDrawIndirectCount,
               keep_low_half(commandBuffer, buffer, offset, countBuffer, countBufferOffset),
               .filter = "*.max_count.*");
ARGUMENT_FAULT("drawIndirectCount.tight_stride", CmdDrawIndirectCount,
               stride = sizeof(VkDrawIndirectCommand));

HOOK(CmdDrawIndexedIndirectCount, draw_the_maximum)
{
    next.CmdDrawIndexedIndirect(commandBuffer, buffer, offset, maxDrawCount, stride);
}
FAULT("drawIndirectCount.count_ignored", .hooks.CmdDrawIndexedIndirectCount = draw_the_maximum);
