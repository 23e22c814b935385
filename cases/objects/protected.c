/* protectedMemory and pipelineProtectedAccess. Protected results cannot be read, by design, so
 * these cases check what surrounds them. */
#include "framework/constant_pipeline.h"

static void ask_for_protected_queue(struct test *t, VkDeviceCreateInfo *info,
                                    VkDeviceQueueCreateInfo *queue)
{
    (void)info;
    if (t->snapshot->queue_families[t->queue_family].queueFlags & VK_QUEUE_PROTECTED_BIT)
        queue->flags = VK_DEVICE_QUEUE_CREATE_PROTECTED_BIT;
}

static void expect_protected_type(struct test *t, uint32_t types)
{
    bool found = false;
    for (uint32_t i = 0; i < t->snapshot->memory.memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = t->snapshot->memory.memoryTypes[i].propertyFlags;
        if (flags & VK_MEMORY_PROPERTY_PROTECTED_BIT) {
            expect(t, !(flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT),
                   "protected memory type %u is host-visible", i);
            found |= types >> i & 1;
        }
    }
    expect(t, found, "none of a protected buffer's memory types, 0x%x, is protected", types);
}

static void submit_protected_copy(struct test *t, const struct buffer *from,
                                  const struct buffer *to)
{
    VkCommandPool pool;
    VK(t, CreateCommandPool, t->device,
       &(VkCommandPoolCreateInfo){VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                  VK_COMMAND_POOL_CREATE_PROTECTED_BIT, t->queue_family},
       NULL, &pool);
    DESTROY_LATER(t, DestroyCommandPool, pool);
    VkCommandBuffer cmd;
    VK(t, AllocateCommandBuffers, t->device,
       &(VkCommandBufferAllocateInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, pool,
                                      VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1},
       &cmd);
    VK(t, BeginCommandBuffer, cmd,
       &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO});
    t->vk->CmdCopyBuffer(cmd, from->handle, to->handle, 1, &(VkBufferCopy){0, 0, from->size});
    VK(t, EndCommandBuffer, cmd);
    const VkProtectedSubmitInfo is_protected = {VK_STRUCTURE_TYPE_PROTECTED_SUBMIT_INFO, NULL,
                                                VK_TRUE};
    VK(t, QueueSubmit, t->queue, 1,
       &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, &is_protected, .commandBufferCount = 1,
                       .pCommandBuffers = &cmd},
       NULL);
    VK(t, QueueWaitIdle, t->queue);
}

/* A protected submission completes, and leaves its source and the queue's ordinary work unharmed.
 */
static void protected_submission(struct test *t)
{
    bool has_queue = false;
    for (uint32_t i = 0; i < t->snapshot->queue_family_count; i++)
        has_queue |= t->snapshot->queue_families[i].queueFlags & VK_QUEUE_PROTECTED_BIT;
    expect(t, has_queue, "no queue family is protected-capable");
    check_result(t, test_create_device(t, ask_for_protected_queue), "vkCreateDevice");
    if (!(t->snapshot->queue_families[t->queue_family].queueFlags & VK_QUEUE_PROTECTED_BIT))
        test_skip(t, "not tested: the main queue family is not protected-capable");

    const uint32_t words[] = {1, 2, 3, 4};
    struct buffer *source = buffer_create(t, FROM_ARRAY(words));
    struct buffer *secret = buffer_create(t, .size = sizeof words,
                                          .flags = VK_BUFFER_CREATE_PROTECTED_BIT, .unbound = true);
    expect_protected_type(t, secret->requirements.memoryTypeBits);
    VK(t, BindBufferMemory, t->device, secret->handle,
       memory_allocate(t, secret->requirements, .is_protected = true)->handle, 0);
    submit(t);
    submit_protected_copy(t, source, secret);
    expect_words(t, buffer_read(t, source), words, LENGTH(words), "the source");
    create_and_expect(t, VK_NULL_HANDLE, constant_pipeline_info(t, 6, 0), 6);
}

CASE("protectedMemory.submission", protected_submission, .rule = "memory-protected-memory",
     .own_device = true, .never_run = true);

static void unprotected_compute(struct test *t)
{
    create_and_expect(t, VK_NULL_HANDLE,
                      constant_pipeline_info(t, 7, VK_PIPELINE_CREATE_NO_PROTECTED_ACCESS_BIT), 7);
    /* The other kind can be created here, but runs only in a protected command buffer. */
    expect(t,
           pipeline_create(t, .compute = "common/constant.comp",
                           .flags = VK_PIPELINE_CREATE_PROTECTED_ACCESS_ONLY_BIT,
                           .bindings = bindings_create(t, input_data(t, &(uint32_t){0}, 4)))
               ->handle,
           "a protected-only pipeline is null");
}

static void unprotected_graphics(struct test *t)
{
    expect_pipeline_draws(t, PIPELINE_DESC(.flags = VK_PIPELINE_CREATE_NO_PROTECTED_ACCESS_BIT));
}

CASE("pipelineProtectedAccess.compute", unprotected_compute, .rule = "VkPipelineCreateFlagBits");
CASE("pipelineProtectedAccess.graphics", unprotected_graphics, .rule = "VkPipelineCreateFlagBits");
