/* Hands the memory requirements of buffers and images to a fault's .memory_requirements. */
#include "tests/layer/core/stages.h"

#define AFTER_QUERY(command, requirements, image_info)                                             \
    HOOK(command, after_##command)                                                                 \
    {                                                                                              \
        PASS_ON(command);                                                                          \
        current_fault()->memory_requirements(requirements, image_info);                            \
    }
#define WRAPPED (&pMemoryRequirements->memoryRequirements)

AFTER_QUERY(GetBufferMemoryRequirements, pMemoryRequirements, NULL)
AFTER_QUERY(GetBufferMemoryRequirements2, WRAPPED, NULL)
AFTER_QUERY(GetDeviceBufferMemoryRequirements, WRAPPED, NULL)
AFTER_QUERY(GetImageMemoryRequirements, pMemoryRequirements, tracked_image(image))
AFTER_QUERY(GetImageMemoryRequirements2, WRAPPED, tracked_image(pInfo->image))
AFTER_QUERY(GetDeviceImageMemoryRequirements, WRAPPED, pInfo->pCreateInfo)

void add_requirement_stage(const struct fault *fault)
{
    static const struct commands hooks = {
        .GetBufferMemoryRequirements = after_GetBufferMemoryRequirements,
        .GetBufferMemoryRequirements2 = after_GetBufferMemoryRequirements2,
        .GetDeviceBufferMemoryRequirements = after_GetDeviceBufferMemoryRequirements,
        .GetImageMemoryRequirements = after_GetImageMemoryRequirements,
        .GetImageMemoryRequirements2 = after_GetImageMemoryRequirements2,
        .GetDeviceImageMemoryRequirements = after_GetDeviceImageMemoryRequirements,
    };
    if (fault->memory_requirements)
        stage_add(fault, &hooks, NULL);
}
