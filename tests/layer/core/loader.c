/* The layer's two ends: the entry points that the loader calls, and the link to the driver. */
#include <pthread.h>
#include <stdlib.h>
#include <vulkan/vk_layer.h>

#include "tests/layer/core/handle_map.h"
#include "tests/layer/core/stages.h"

/* What lies below one instance or device. */
struct link {
    PFN_vkVoidFunction commands[SLOT_COUNT];
    PFN_GetPhysicalDeviceProcAddr physical_device_proc_addr;
    VkInstance instance;
};

static struct handle_map links;
static bool selection_is_valid;

static struct link *link_of(const void *dispatchable)
{
    struct link *link = handle_find(&links, dispatch_key(dispatchable));
    if (!link)
        layer_abort("a command was called on an unknown instance or device");
    return link;
}

static size_t slot_of(const struct command_spelling *spelling)
{
    return spelling->offset / sizeof(PFN_vkVoidFunction);
}

PFN_vkVoidFunction driver_command(size_t slot, const void *dispatchable)
{
    PFN_vkVoidFunction function = link_of(dispatchable)->commands[slot];
    for (uint32_t i = 0; !function && i < command_spelling_count; i++)
        if (slot_of(&command_spellings[i]) == slot)
            layer_abort("%s was called, but the driver lacks it", command_spellings[i].name);
    return function;
}

/* The layer's entry point if a stage hooks the command, else the driver's. */
static PFN_vkVoidFunction entry_point(const char *name, PFN_vkVoidFunction of_driver)
{
    for (uint32_t i = 0; of_driver && i < command_spelling_count; i++)
        if (!strcmp(command_spellings[i].name, name) &&
            slot_is_hooked(slot_of(&command_spellings[i])))
            return command_in_slot(&next, slot_of(&command_spellings[i]));
    return of_driver;
}

HOOK(CreateInstance, create_instance)
{
    if (!selection_is_valid)
        return VK_ERROR_INITIALIZATION_FAILED;
    VkLayerInstanceCreateInfo *chain = (VkLayerInstanceCreateInfo *)pCreateInfo;
    do
        chain = chain_find(chain, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    while (chain->function != VK_LAYER_LINK_INFO);
    VkLayerInstanceLink below = *chain->u.pLayerInfo;
    chain->u.pLayerInfo = below.pNext;

    PFN_vkGetInstanceProcAddr look_up = below.pfnNextGetInstanceProcAddr;
    VkResult result =
        ((PFN_vkCreateInstance)look_up(NULL, "vkCreateInstance"))ARGUMENTS_CreateInstance;
    if (result != VK_SUCCESS)
        return result;

    struct link *link = handle_add(&links, dispatch_key(*pInstance), sizeof *link);
    link->instance = *pInstance;
    link->physical_device_proc_addr = below.pfnNextGetPhysicalDeviceProcAddr;
    link->commands[SLOT(GetInstanceProcAddr)] = (PFN_vkVoidFunction)look_up;
    for (uint32_t i = 0; i < command_spelling_count; i++) {
        const struct command_spelling *spelling = &command_spellings[i];
        if (spelling->level == COMMAND_INSTANCE && !link->commands[slot_of(spelling)])
            link->commands[slot_of(spelling)] = look_up(*pInstance, spelling->name);
    }
    return VK_SUCCESS;
}

HOOK(CreateDevice, create_device)
{
    VkLayerDeviceCreateInfo *chain = (VkLayerDeviceCreateInfo *)pCreateInfo;
    do
        chain = chain_find(chain, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    while (chain->function != VK_LAYER_LINK_INFO);
    VkLayerDeviceLink below = *chain->u.pLayerInfo;
    chain->u.pLayerInfo = below.pNext;

    PFN_vkVoidFunction create =
        below.pfnNextGetInstanceProcAddr(link_of(physicalDevice)->instance, "vkCreateDevice");
    VkResult result = ((PFN_vkCreateDevice)create)ARGUMENTS_CreateDevice;
    if (result != VK_SUCCESS)
        return result;

    PFN_vkGetDeviceProcAddr look_up = below.pfnNextGetDeviceProcAddr;
    struct link *link = handle_add(&links, dispatch_key(*pDevice), sizeof *link);
    link->commands[SLOT(GetDeviceProcAddr)] = (PFN_vkVoidFunction)look_up;
    for (uint32_t i = 0; i < command_spelling_count; i++) {
        const struct command_spelling *spelling = &command_spellings[i];
        if (spelling->level == COMMAND_DEVICE && !link->commands[slot_of(spelling)])
            link->commands[slot_of(spelling)] = look_up(*pDevice, spelling->name);
    }
    return VK_SUCCESS;
}

HOOK(GetDeviceProcAddr, device_proc_addr)
{
    return entry_point(pName, PASS_ON(GetDeviceProcAddr));
}

HOOK(GetInstanceProcAddr, instance_proc_addr)
{
    if (!strcmp(pName, "vkGetInstanceProcAddr"))
        return (PFN_vkVoidFunction)next.GetInstanceProcAddr;
    if (!strcmp(pName, "vkCreateInstance"))
        return (PFN_vkVoidFunction)next.CreateInstance;
    if (!strcmp(pName, "vkCreateDevice"))
        return (PFN_vkVoidFunction)next.CreateDevice;
    return instance ? entry_point(pName, PASS_ON(GetInstanceProcAddr)) : NULL;
}

/* The loader asks here for physical-device commands that are newer than itself. */
static PFN_vkVoidFunction physical_device_proc_addr(VkInstance instance, const char *name)
{
    PFN_GetPhysicalDeviceProcAddr look_up = link_of(instance)->physical_device_proc_addr;
    return look_up ? entry_point(name, look_up(instance, name)) : NULL;
}

static void build_stages(void)
{
    selection_is_valid = faults_select(getenv("VKFEAT_FAULTS"));
    add_tracking_stage();
    stage_add(NULL,
              &(struct commands){.CreateInstance = create_instance,
                                 .CreateDevice = create_device,
                                 .GetInstanceProcAddr = instance_proc_addr,
                                 .GetDeviceProcAddr = device_proc_addr},
              NULL);
}

__attribute__((visibility("default"))) VkResult
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_stages);
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = next.GetInstanceProcAddr;
    pVersionStruct->pfnGetDeviceProcAddr = next.GetDeviceProcAddr;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = physical_device_proc_addr;
    return VK_SUCCESS;
}
