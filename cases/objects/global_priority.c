/* globalPriorityQuery: each queue family lists its priorities, and exactly those can be asked for.
 */
#include "framework/constant_pipeline.h"

static const VkQueueFamilyGlobalPriorityProperties *priorities_by_family(struct test *t)
{
    uint32_t count = t->snapshot->queue_family_count;
    VkQueueFamilyGlobalPriorityProperties *lists =
        NEW(t, VkQueueFamilyGlobalPriorityProperties, count);
    VkQueueFamilyProperties2 families[MAX_QUEUE_FAMILIES];
    for (uint32_t i = 0; i < count; i++) {
        lists[i].sType = VK_STRUCTURE_TYPE_QUEUE_FAMILY_GLOBAL_PRIORITY_PROPERTIES;
        families[i] =
            (VkQueueFamilyProperties2){VK_STRUCTURE_TYPE_QUEUE_FAMILY_PROPERTIES_2, &lists[i]};
    }
    t->vk->GetPhysicalDeviceQueueFamilyProperties2(t->physical_device, &count, families);
    return lists;
}

/* Each priority is twice the one before. */
static void lists_are_sequences(struct test *t)
{
    const VkQueueFamilyGlobalPriorityProperties *lists = priorities_by_family(t);
    for (uint32_t family = 0; family < t->snapshot->queue_family_count; family++) {
        const VkQueueFamilyGlobalPriorityProperties *list = &lists[family];
        if (!expect_between(t, list->priorityCount, 1, 4, "priorityCount of family %u", family))
            continue;
        for (uint32_t i = 0; i < list->priorityCount; i++) {
            expect_one_of(t, list->priorities[i], ONE_OF(128, 256, 512, 1024),
                          "priority %u of family %u", i, family);
            expect_equal(t, list->priorities[i], (uint64_t)list->priorities[0] << i,
                         "in sequence, priority %u of family %u", i, family);
        }
    }
}

static void ask_for_priority(struct test *t, VkDeviceCreateInfo *info,
                             VkDeviceQueueCreateInfo *queue)
{
    (void)info;
    VkDeviceQueueGlobalPriorityCreateInfo *wanted =
        NEW(t, VkDeviceQueueGlobalPriorityCreateInfo, 1);
    *wanted = (VkDeviceQueueGlobalPriorityCreateInfo){
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_GLOBAL_PRIORITY_CREATE_INFO, NULL,
        (VkQueueGlobalPriority)param(t, "priority")};
    queue->pNext = wanted;
}

static void listed_priorities_work(struct test *t)
{
    const VkQueueFamilyGlobalPriorityProperties *lists = priorities_by_family(t);
    const VkResult result = test_create_device(t, ask_for_priority);
    bool is_listed = false;
    for (uint32_t i = 0; i < MIN(lists[t->queue_family].priorityCount, VK_MAX_GLOBAL_PRIORITY_SIZE);
         i++)
        is_listed |= lists[t->queue_family].priorities[i] == param(t, "priority");

    /* Above the default, a lack of privileges may be the answer, listed or not. */
    const bool is_raised = param(t, "priority") > VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
    if (is_raised && result == VK_ERROR_NOT_PERMITTED)
        test_skip(t, "not tested: the system does not permit this priority");
    if (!is_listed) {
        expect(t, result == VK_ERROR_INITIALIZATION_FAILED,
               "the priority is not listed, but vkCreateDevice returned %s",
               enum_name("VkResult", result));
        return;
    }
    if (is_raised && result == VK_ERROR_INITIALIZATION_FAILED)
        test_skip(t, "not tested: the resources for this priority may be exhausted");
    check_result(t, result, "vkCreateDevice");
    create_and_expect(t, VK_NULL_HANDLE, constant_pipeline_info(t, 5, 0), 5);
}

static const struct variant priorities[] = {{"low", VK_QUEUE_GLOBAL_PRIORITY_LOW},
                                            {"medium", VK_QUEUE_GLOBAL_PRIORITY_MEDIUM},
                                            {"high", VK_QUEUE_GLOBAL_PRIORITY_HIGH},
                                            {"realtime", VK_QUEUE_GLOBAL_PRIORITY_REALTIME},
                                            {0}};

CASE("globalPriorityQuery.lists", lists_are_sequences,
     .rule = "VkQueueFamilyGlobalPriorityProperties", .no_device = true);
CASE("globalPriorityQuery.create.{priority}", listed_priorities_work,
     .rule = "VkQueueGlobalPriority", .own_device = true, .axes = {{"priority", priorities}});
