/* Descriptor sets of acceleration structures. */
#include "cases/rays/structures.h"
#include "framework/cache.h"

static VkDescriptorSetLayout updatable_layout(struct test *t)
{
    const VkDescriptorSetLayoutBinding binding = {0, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR,
                                                  2, VK_SHADER_STAGE_ALL};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo flags = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, NULL, 1,
        &(VkDescriptorBindingFlags){VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT}};
    VkDescriptorSetLayout layout =
        (VkDescriptorSetLayout)cache_find(t, "updatable structures", &binding, sizeof binding);
    if (layout)
        return layout;
    VK(t, CreateDescriptorSetLayout, t->device,
       &(VkDescriptorSetLayoutCreateInfo){
           VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, &flags,
           VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT, 1, &binding},
       NULL, &layout);
    CACHE_ADD(t, "updatable structures", &binding, sizeof binding, DestroyDescriptorSetLayout,
              layout);
    return layout;
}

struct bindings *structure_set_create(struct test *t, bool update_after_bind)
{
    const struct descriptor pair[] = {DESCRIPTOR(ACCELERATION_STRUCTURE_KHR),
                                      DESCRIPTOR(ACCELERATION_STRUCTURE_KHR, .next_element = true)};
    struct bindings *set = NEW(t, struct bindings, 1);
    set->layout = update_after_bind ? updatable_layout(t) : set_layout(t, pair, 2, 0);
    VkDescriptorPool pool;
    VK(t, CreateDescriptorPool, t->device,
       &(VkDescriptorPoolCreateInfo){
           VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL,
           update_after_bind ? VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT : 0, 1, 1,
           &(VkDescriptorPoolSize){pair->type, 2}},
       NULL, &pool);
    DESTROY_LATER(t, DestroyDescriptorPool, pool);
    VK(t, AllocateDescriptorSets, t->device,
       &(VkDescriptorSetAllocateInfo){VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1,
                                      &set->layout},
       &set->set);
    return set;
}

VkWriteDescriptorSet structure_write(struct test *t, const struct bindings *set, uint32_t element,
                                     VkAccelerationStructureKHR structure)
{
    VkAccelerationStructureKHR *handle = NEW(t, VkAccelerationStructureKHR, 1);
    VkWriteDescriptorSetAccelerationStructureKHR *list =
        NEW(t, VkWriteDescriptorSetAccelerationStructureKHR, 1);
    *handle = structure;
    *list = (VkWriteDescriptorSetAccelerationStructureKHR){
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_ACCELERATION_STRUCTURE_KHR, NULL, 1, handle};
    return (VkWriteDescriptorSet){
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,       list, set->set, 0, element, 1,
        VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR};
}

void structure_set_write(struct test *t, const struct bindings *set, uint32_t element,
                         VkAccelerationStructureKHR structure)
{
    const VkWriteDescriptorSet write = structure_write(t, set, element, structure);
    t->vk->UpdateDescriptorSets(t->device, 1, &write, 0, NULL);
}

struct bindings *structure_set(struct test *t, VkAccelerationStructureKHR structure)
{
    struct bindings *set = structure_set_create(t, false);
    for (uint32_t element = 0; element < 2; element++)
        structure_set_write(t, set, element, structure);
    return set;
}
