/* A made-up device for the reporting rules to judge, and a record of what they find. */
#pragma once

#include <stdio.h>
#include <string.h>

#include "expected/reporting/feature_rules.h"
#include "expected/reporting/property.h"
#include "framework/text.h"
#include "tests/unit/unit.h"

static struct snapshot device;
static struct findings findings;
static char last_message[2048];

static inline void remember_finding(void *context, enum severity severity, const char *rule,
                                    const char *message)
{
    (void)context, (void)severity;
    snprintf(last_message, sizeof last_message, "%s: %s", rule, message);
}

/* Empties the record, and returns it for the next rule. */
static inline struct findings *fresh(void)
{
    findings = (struct findings){.report = remember_finding};
    last_message[0] = '\0';
    return &findings;
}

#define assert_found(judgement, failure_count, warning_count)                                      \
    do {                                                                                           \
        judgement;                                                                                 \
        assert_int_equal(findings.failures, failure_count);                                        \
        assert_int_equal(findings.warnings, warning_count);                                        \
    } while (0)
#define assert_passes(judgement)                                                                   \
    do {                                                                                           \
        assert_found(judgement, 0, 0);                                                             \
        assert_true(findings.checks);                                                              \
    } while (0)
#define assert_fails(judgement)                                                                    \
    do {                                                                                           \
        judgement;                                                                                 \
        assert_true(findings.failures);                                                            \
    } while (0)
#define assert_warns(judgement) assert_found(judgement, 0, 1)
#define assert_said(words) assert_non_null(strstr(last_message, words))

/* Vulkan 1.minor with one general queue and these extensions (NULL for all). Every feature and
 * property is zero. */
static inline void make_device(uint32_t minor, const char *extensions)
{
    char name[VK_MAX_EXTENSION_NAME_SIZE];
    snapshot_free(&device);
    device.version = device.properties.apiVersion = VK_MAKE_API_VERSION(0, 1, minor, 0);
    device.queue_family_count = 1;
    device.queue_families[0] = (VkQueueFamilyProperties){
        VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT, 1};
    for (uint32_t i = 0; !extensions && i < api_extension_count; i++)
        device.extension_revisions[i] = 1;
    while (next_token(&extensions, " ", name, sizeof name))
        device.extension_revisions[extension_find(name) - api_extensions] = 1;
    for (uint32_t i = 0; i < api_feature_struct_count; i++)
        if (snapshot_provides(&device, &api_feature_structs[i]))
            device.feature_structs[i] = must_allocate(api_feature_structs[i].size);
    for (uint32_t i = 0; i < api_property_struct_count; i++)
        if (snapshot_provides(&device, &api_property_structs[i]))
            device.property_structs[i] = must_allocate(api_property_structs[i].size);
}

static inline void set_feature(const char *name, VkBool32 value)
{
    const struct api_feature *feature = feature_find(name);
    for (uint32_t i = 0; i < feature->spelling_count; i++)
        if (feature_bit(&device, &feature->spellings[i]))
            *feature_bit(&device, &feature->spellings[i]) = value;
}

static inline void set_element(const char *name, size_t element, double value)
{
    for (struct property property = {0}; property_next(name, &property);) {
        char *address = property_address(&device, property);
        if (!address)
            continue;
        address += element * property.member->element_size;
        if (property.member->type == VALUE_FLOAT)
            *(float *)address = (float)value;
        else if (property.member->element_size == 8)
            *(int64_t *)address = (int64_t)value;
        else
            *(uint32_t *)address = (uint32_t)(int64_t)value;
    }
    device.properties.limits = *(VkPhysicalDeviceLimits *)device.property_structs[0];
}

static inline void set_property(const char *name, double value)
{
    set_element(name, 0, value);
}
