#include "framework/pipeline.h"

VkDescriptorUpdateTemplate update_template_create(struct test *t, const struct bindings *bindings,
                                                  uint32_t write_index,
                                                  const struct pipeline *pipeline,
                                                  uint32_t set_index)
{
    const VkWriteDescriptorSet *write = &bindings->writes[write_index];
    VkDescriptorUpdateTemplateCreateInfo info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
        .descriptorUpdateEntryCount = 1,
        .pDescriptorUpdateEntries =
            &(VkDescriptorUpdateTemplateEntry){write->dstBinding, write->dstArrayElement, 1,
                                               write->descriptorType},
        .descriptorSetLayout = bindings->layout,
    };
    if (pipeline) {
        info.templateType = VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS;
        info.pipelineBindPoint = pipeline->bind_point;
        info.pipelineLayout = pipeline->layout;
        info.set = set_index;
    }
    VkDescriptorUpdateTemplate update_template;
    VK(t, CreateDescriptorUpdateTemplate, t->device, &info, NULL, &update_template);
    DESTROY_LATER(t, DestroyDescriptorUpdateTemplate, update_template);
    return update_template;
}

const void *write_data(const VkWriteDescriptorSet *write)
{
    return write->pImageInfo    ? (const void *)write->pImageInfo
           : write->pBufferInfo ? (const void *)write->pBufferInfo
                                : (const void *)write->pTexelBufferView;
}
