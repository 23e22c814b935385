/* Asks a physical device about itself. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "framework/state.h"

static void query_extensions(struct session *session, VkPhysicalDevice device,
                             struct snapshot *snapshot)
{
    memcpy(snapshot->extension_revisions, session->instance_extensions,
           sizeof snapshot->extension_revisions);
    uint32_t count = 0;
    if (session->vk.EnumerateDeviceExtensionProperties(device, NULL, &count, NULL) < 0)
        return;
    VkExtensionProperties *offered = must_allocate(count * sizeof *offered);
    if (session->vk.EnumerateDeviceExtensionProperties(device, NULL, &count, offered) < 0)
        count = 0;
    for (uint32_t i = 0; i < count; i++) {
        offered[i].extensionName[VK_MAX_EXTENSION_NAME_SIZE - 1] = '\0';
        const struct api_extension *extension = extension_find(offered[i].extensionName);
        if (extension && !extension->is_instance)
            snapshot->extension_revisions[extension - api_extensions] =
                offered[i].specVersion ? offered[i].specVersion : 1;
    }
    free(offered);
}

/* The version and extensions: enough to tell which structs the device has. */
static void query_outline(struct session *session, VkPhysicalDevice device,
                          struct snapshot *snapshot)
{
    memset(snapshot, 0, sizeof *snapshot);
    session->vk.GetPhysicalDeviceProperties(device, &snapshot->properties);
    uint32_t version = snapshot->properties.apiVersion & ~0xfffU;
    snapshot->version = version < NEWEST_VERSION ? version : NEWEST_VERSION;
    if (session->instance_version < VK_API_VERSION_1_1)
        snapshot->version = VK_API_VERSION_1_0;
    instance_load_commands(session, snapshot->version);
    query_extensions(session, device, snapshot);
}

static bool can_chain(const struct snapshot *snapshot)
{
    return snapshot_meets(snapshot, "VK_VERSION_1_1,VK_KHR_get_physical_device_properties2");
}

static void *chain_provided(const struct snapshot *snapshot, const struct api_struct *descriptions,
                            uint32_t count, void **values)
{
    void *chain = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (!descriptions[i].structure_type) {
            values[i] = must_allocate(descriptions[i].size);
        } else if (can_chain(snapshot) && snapshot_provides(snapshot, &descriptions[i])) {
            values[i] = must_allocate(descriptions[i].size);
            *(VkBaseOutStructure *)values[i] =
                (VkBaseOutStructure){descriptions[i].structure_type, chain};
            chain = values[i];
        }
    }
    return chain;
}

void query_snapshot(struct session *session, VkPhysicalDevice device, struct snapshot *snapshot)
{
    const struct commands *vk = &session->vk;
    query_outline(session, device, snapshot);
    vk->GetPhysicalDeviceMemoryProperties(device, &snapshot->memory);
    vk->GetPhysicalDeviceQueueFamilyProperties(device, &snapshot->queue_family_count, NULL);
    if (snapshot->queue_family_count > MAX_QUEUE_FAMILIES)
        snapshot->queue_family_count = MAX_QUEUE_FAMILIES;
    vk->GetPhysicalDeviceQueueFamilyProperties(device, &snapshot->queue_family_count,
                                               snapshot->queue_families);

    VkPhysicalDeviceFeatures2 features = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                          chain_provided(snapshot, api_feature_structs,
                                                         api_feature_struct_count,
                                                         snapshot->feature_structs)};
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                              chain_provided(snapshot, api_property_structs,
                                                             api_property_struct_count,
                                                             snapshot->property_structs)};
    if (can_chain(snapshot)) {
        vk->GetPhysicalDeviceFeatures2(device, &features);
        vk->GetPhysicalDeviceProperties2(device, &properties);
    }
    vk->GetPhysicalDeviceFeatures(device, snapshot->feature_structs[0]);
    *(VkPhysicalDeviceLimits *)snapshot->property_structs[0] = snapshot->properties.limits;
    *(VkPhysicalDeviceSparseProperties *)snapshot->property_structs[1] =
        snapshot->properties.sparseProperties;
}

static void format_uuid(char *text, const uint8_t *uuid)
{
    for (int i = 0; i < (int)VK_UUID_SIZE; i++)
        text +=
            snprintf(text, 4, i == 4 || i == 6 || i == 8 || i == 10 ? "-%02x" : "%02x", uuid[i]);
}

void query_identity(struct session *session, uint32_t index)
{
    VkPhysicalDevice device = session->physical_devices[index];
    struct snapshot outline;
    query_outline(session, device, &outline);

    VkPhysicalDeviceIDProperties ids = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
    VkPhysicalDeviceDriverProperties driver = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 query = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    bool has_ids = snapshot_meets(&outline, "VK_VERSION_1_1,VK_KHR_external_memory_capabilities");
    if (has_ids)
        query.pNext = &ids;
    if (snapshot_meets(&outline, "VK_VERSION_1_2,VK_KHR_driver_properties")) {
        driver.pNext = query.pNext;
        query.pNext = &driver;
    }
    if (can_chain(&outline))
        session->vk.GetPhysicalDeviceProperties2(device, &query);

    const VkPhysicalDeviceProperties *basics = &outline.properties;
    struct device_identity *identity = &session->identities[index];
    *identity = (struct device_identity){index,
                                         basics->apiVersion,
                                         basics->driverVersion,
                                         basics->vendorID,
                                         basics->deviceID,
                                         basics->deviceType};
    memcpy(identity->name, basics->deviceName, sizeof identity->name - 1);
    memcpy(identity->driver_name, driver.driverName, sizeof identity->driver_name - 1);
    memcpy(identity->driver_info, driver.driverInfo, sizeof identity->driver_info - 1);
    if (has_ids) {
        format_uuid(identity->uuid, ids.deviceUUID);
        format_uuid(identity->driver_uuid, ids.driverUUID);
    }
}
