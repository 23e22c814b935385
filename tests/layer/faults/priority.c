/* Faults of memory priorities. */
#include "tests/layer/fault.h"

HOOK(AllocateMemory, refuse_priority)
{
    const VkMemoryPriorityAllocateInfoEXT *info =
        CHAINED(pAllocateInfo, VkMemoryPriorityAllocateInfoEXT);
    return info && info->priority == (float)current_fault()->value ? VK_ERROR_UNKNOWN
                                                                   : PASS_ON(AllocateMemory);
}

FAULT("memoryPriority.zero_refused", .hooks.AllocateMemory = refuse_priority, .value = 0);
FAULT("memoryPriority.one_refused", .hooks.AllocateMemory = refuse_priority, .value = 1);

/* Memory that is given this priority moves, and one word is lost on the way. Lavapipe lets memory
 * be mapped that already is. */
HOOK(SetDeviceMemoryPriorityEXT, lose_a_word)
{
    uint32_t *words;
    if (priority == (float)current_fault()->value &&
        next.MapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, (void **)&words) == VK_SUCCESS)
        words[1024] = 0;
}

FAULT("pageableDeviceLocalMemory.lost_when_paged_out",
      .hooks.SetDeviceMemoryPriorityEXT = lose_a_word, .value = 0);
FAULT("pageableDeviceLocalMemory.lost_when_paged_in",
      .hooks.SetDeviceMemoryPriorityEXT = lose_a_word, .value = 1);
