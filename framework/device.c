/* The VkDevice that cases with equal needs share. */
#include <stdlib.h>
#include <string.h>

#include "framework/state.h"

static PFN_vkVoidFunction look_up(const void *context, const char *name)
{
    const struct session *session = context;
    return session->vk.GetDeviceProcAddr(session->device.handle, name);
}

static bool provides(const void *context, const char *term)
{
    const struct session *session = context;
    const struct api_extension *extension = extension_find(term);
    if (extension && !extension->is_instance)
        return session->device.plan.extensions[extension - api_extensions];
    return snapshot_has(&session->snapshot, term);
}

static uint32_t choose_queue_family(struct test *t)
{
    const VkQueueFlags choices[] = {VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT,
                                    VK_QUEUE_COMPUTE_BIT};
    for (size_t choice = 0; choice < LENGTH(choices); choice++)
        for (uint32_t i = 0; i < t->snapshot->queue_family_count; i++)
            if ((t->snapshot->queue_families[i].queueFlags & choices[choice]) == choices[choice])
                return i;
    test_skip(t, "the device has no compute queue");
}

static VkResult device_create(struct test *t, const struct plan *plan, device_adjustment *adjust)
{
    struct session *session = t->state->session;
    struct device *device = &session->device;
    device_destroy(device);
    t->queue_family = device->queue_family = choose_queue_family(t);

    struct device_request *request = NEW(t, struct device_request, 1);
    device_request_init(request, t->snapshot, plan);
    VkDeviceQueueCreateInfo *queue = &request->queues[device->queue_family];
    if (adjust)
        adjust(t, &request->info, queue);
    VkDevice handle;
    VkResult result = session->vk.CreateDevice(t->physical_device, &request->info, NULL, &handle);
    device_request_free(request);
    if (result < 0)
        return result;
    t->state->outcome->devices_created++;

    device->handle = handle;
    device->plan = *plan;
    device->is_custom = adjust != NULL;
    device->vk = session->vk;
    commands_load(&device->vk, COMMAND_DEVICE,
                  &(struct command_source){look_up, provides, session});
    if (queue->flags)
        device->vk.GetDeviceQueue2(handle,
                                   &(VkDeviceQueueInfo2){VK_STRUCTURE_TYPE_DEVICE_QUEUE_INFO_2,
                                                         NULL, queue->flags, device->queue_family},
                                   &device->queue);
    else
        device->vk.GetDeviceQueue(handle, device->queue_family, 0, &device->queue);
    return result;
}

static void hand_to_case(struct test *t)
{
    struct device *device = &t->state->session->device;
    t->vk = &device->vk;
    t->device = device->handle;
    t->queue = device->queue;
    t->queue_family = device->queue_family;
    recording_start(t);
}

void device_prepare(struct test *t, const struct plan *plan)
{
    const struct device *device = &t->state->session->device;
    if (!device->handle || device->is_custom || memcmp(&device->plan, plan, sizeof *plan) != 0)
        check_result(t, device_create(t, plan, NULL), "vkCreateDevice");
    hand_to_case(t);
}

VkResult test_create_device(struct test *t, device_adjustment *adjust)
{
    if (t->device)
        test_error(t, "the case already has a device");
    const VkResult result = device_create(t, t->state->plan, adjust);
    if (result >= 0)
        hand_to_case(t);
    return result;
}

void device_destroy(struct device *device)
{
    if (!device->handle)
        return;
    cache_clear(&device->cache, device->handle);
    device->vk.DestroyDevice(device->handle, NULL);
    device->handle = NULL;
}
