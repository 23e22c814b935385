/* privateData: 64 bits for each object and slot, zero until they are set. */
#include "framework/vkfeat.h"

#define SLOTS 40

struct object {
    VkObjectType type;
    uint64_t handle;
};

static VkPrivateDataSlot slot_create(struct test *t)
{
    VkPrivateDataSlot slot;
    VK(t, CreatePrivateDataSlot, t->device,
       &(VkPrivateDataSlotCreateInfo){VK_STRUCTURE_TYPE_PRIVATE_DATA_SLOT_CREATE_INFO}, NULL,
       &slot);
    return slot;
}

static void expect_data(struct test *t, struct object object, VkPrivateDataSlot slot,
                        uint64_t expected, const char *when)
{
    uint64_t value = POISON;
    t->vk->GetPrivateData(t->device, object.type, object.handle, slot, &value);
    expect_equal(t, value, expected, "%s, the data of a %s", when,
                 enum_name("VkObjectType", object.type));
}

static uint64_t value_for(size_t object, size_t slot, uint32_t round)
{
    return (uint64_t)scramble((uint32_t)(object + 64 * slot) + 4096 * round) << 32 |
           scramble((uint32_t)slot);
}

/* Two structs, whose requests add up. */
static void reserve_slots(struct test *t, VkDeviceCreateInfo *info, VkDeviceQueueCreateInfo *queue)
{
    (void)queue;
    for (int i = 0; i < 2; i++) {
        VkDevicePrivateDataCreateInfo *request = NEW(t, VkDevicePrivateDataCreateInfo, 1);
        *request =
            (VkDevicePrivateDataCreateInfo){VK_STRUCTURE_TYPE_DEVICE_PRIVATE_DATA_CREATE_INFO,
                                            info->pNext, (uint32_t)param(t, "reserved")};
        info->pNext = request;
    }
}

static void objects_and_slots(struct test *t)
{
    check_result(t, test_create_device(t, reserve_slots), "vkCreateDevice");
    VkPrivateDataSlot slots[SLOTS];
    for (size_t i = 0; i < SLOTS; i++)
        DESTROY_LATER(t, DestroyPrivateDataSlot, slots[i] = slot_create(t));
    const struct descriptor data = input_data(t, &(uint32_t){0}, 4);
    struct view *view = view_create(
        t, image_create(t, .format = VK_FORMAT_R8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT));
    const struct pipeline *pipeline =
        pipeline_create(t, .compute = "common/constant.comp", .constants = WORDS(77),
                        .bindings = bindings_create(t, data));
#define OBJECT(type, handle)                                                                       \
    {                                                                                              \
        VK_OBJECT_TYPE_##type, (uint64_t)(handle)                                                  \
    }
    const struct object objects[] = {
        OBJECT(DEVICE, t->device),
        OBJECT(QUEUE, t->queue),
        OBJECT(COMMAND_BUFFER, t->cmd),
        OBJECT(BUFFER, data.buffer->handle),
        OBJECT(BUFFER, buffer_create(t, .size = 4)->handle),
        OBJECT(DEVICE_MEMORY, data.buffer->memory->handle),
        OBJECT(IMAGE, view->image->handle),
        OBJECT(IMAGE_VIEW, view->handle),
        OBJECT(SAMPLER, nearest_sampler(t)),
        OBJECT(PIPELINE, pipeline->handle),
        OBJECT(PIPELINE_LAYOUT, pipeline->layout),
        OBJECT(DESCRIPTOR_SET, pipeline->sets[0]->set),
        OBJECT(DESCRIPTOR_SET_LAYOUT, pipeline->sets[0]->layout),
        OBJECT(SHADER_MODULE, shader_module(t, "common/constant.comp")),
        OBJECT(SEMAPHORE, semaphore_create(t, VK_SEMAPHORE_TYPE_BINARY, 0)),
        OBJECT(QUERY_POOL, query_pool_create(t, VK_QUERY_TYPE_OCCLUSION, 1, 0)->handle),
        OBJECT(PRIVATE_DATA_SLOT, slots[0]),
    };
    for (uint32_t round = 0; round < 3; round++) {
        for (size_t i = 0; i < LENGTH(objects) * SLOTS; i++) {
            const struct object object = objects[i / SLOTS];
            expect_data(t, object, slots[i % SLOTS],
                        round ? value_for(i / SLOTS, i % SLOTS, round - 1) : 0,
                        round ? "once set" : "at first");
            VK(t, SetPrivateData, t->device, object.type, object.handle, slots[i % SLOTS],
               value_for(i / SLOTS, i % SLOTS, round));
        }
    }
    dispatch(t, pipeline, 1, 1, 1);
    expect_equal(t, *(uint32_t *)buffer_read(t, data.buffer), 77,
                 "the result of work with these objects");
}

/* A new slot or object may take the place of a destroyed one, but not its data. */
static void nothing_is_inherited(struct test *t)
{
    VkPrivateDataSlot lasting_slot = slot_create(t);
    DESTROY_LATER(t, DestroyPrivateDataSlot, lasting_slot);
    const struct object lasting = {VK_OBJECT_TYPE_BUFFER,
                                   (uint64_t)buffer_create(t, .size = 4, .unbound = true)->handle};
    for (int round = 0; round < 8; round++) {
        VkSemaphore semaphore;
        VK(t, CreateSemaphore, t->device,
           &(VkSemaphoreCreateInfo){VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO}, NULL, &semaphore);
        const struct object fresh = {VK_OBJECT_TYPE_SEMAPHORE, (uint64_t)semaphore};
        VkPrivateDataSlot slot = slot_create(t);
        expect_data(t, fresh, lasting_slot, 0, "in a new object");
        expect_data(t, lasting, slot, 0, "in a new slot");
        VK(t, SetPrivateData, t->device, fresh.type, fresh.handle, lasting_slot, 5);
        VK(t, SetPrivateData, t->device, lasting.type, lasting.handle, slot, 6);
        expect_data(t, lasting, slot, 6, "once set");
        t->vk->DestroySemaphore(t->device, semaphore, NULL);
        t->vk->DestroyPrivateDataSlot(t->device, slot, NULL);
    }
}

static const struct variant reservations[] = {{"unreserved", 0}, {"partly_reserved", 3}, {0}};

CASE("privateData.objects.{reserved}", objects_and_slots, .rule = "vkGetPrivateData",
     .own_device = true, .axes = {{"reserved", reservations}});
CASE("privateData.not_inherited", nothing_is_inherited, .rule = "vkGetPrivateData");
