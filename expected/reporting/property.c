#include "expected/reporting/property.h"

#include <string.h>

#define STRUCT_PREFIX "VkPhysicalDevice"

const char *property_member_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *property_common_name(struct property property)
{
    static const char *const twins[][2] = {
        {"supportedStages", "subgroupSupportedStages"},
        {"supportedOperations", "subgroupSupportedOperations"},
        {"quadOperationsInAllStages", "subgroupQuadOperationsInAllStages"},
    };
    if (property.owner->structure_type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES)
        for (size_t i = 0; i < LENGTH(twins); i++)
            if (strcmp(property.member->name, twins[i][0]) == 0)
                return twins[i][1];
    return property.member->name;
}

bool property_next(const char *name, struct property *property)
{
    const char *wanted = property_member_name(name);
    size_t qualifier_length = strcspn(name, ":") * (wanted != name);
    const struct api_struct *owner = property->owner ? property->owner + 1 : api_property_structs;
    for (; owner < api_property_structs + api_property_struct_count; owner++) {
        if (strncmp(owner->name + strlen(STRUCT_PREFIX), name, qualifier_length) != 0)
            continue;
        for (uint32_t i = 0; i < owner->member_count; i++) {
            *property = (struct property){owner, &owner->members[i]};
            if (strcmp(property_common_name(*property), wanted) == 0)
                return true;
        }
    }
    return false;
}

void *property_address(const struct snapshot *snapshot, struct property property)
{
    char *values = snapshot->property_structs[property.owner - api_property_structs];
    return values ? values + property.member->offset : NULL;
}

long double member_number(const struct api_member *member, const void *address, size_t element)
{
    union {
        uint8_t u8;
        uint16_t u16;
        uint32_t u32;
        uint64_t u64;
        int32_t i32;
        int64_t i64;
        float f32;
    } value = {.u64 = 0};
    size_t size = member->element_size;
    memcpy(&value, (const char *)address + element * size,
           size < sizeof value ? size : sizeof value);
    if (member->type == VALUE_FLOAT)
        return value.f32;
    if (member->type == VALUE_SIGNED)
        return size == 8 ? value.i64 : value.i32;
    if (size == 8)
        return value.u64;
    return size == 4 ? value.u32 : size == 2 ? value.u16 : value.u8;
}

struct phrase number_words(const struct api_member *member, long double number)
{
    struct phrase words = {""};
    const char *flags = strstr(member->type_name, "Flags");
    if (member->type == VALUE_FLAGS && flags) {
        phrase_append(&words, "%.*sFlagBits%s", (int)(flags - member->type_name), member->type_name,
                      flags + strlen("Flags"));
        return flag_names(words.text, (uint64_t)number);
    }
    if (member->type == VALUE_BOOL && (number == 0 || number == 1))
        phrase_append(&words, "%s", number ? "VK_TRUE" : "VK_FALSE");
    else
        phrase_append(&words, member->type == VALUE_FLOAT ? "%.9Lg" : "%.0Lf", number);
    return words;
}

struct phrase member_words(const struct api_member *member, const void *address)
{
    struct phrase words = {""};
    if (member->type == VALUE_TEXT) {
        phrase_append(&words, "\"%.*s\"", (int)member->element_count, (const char *)address);
        return words;
    }
    if (member->element_count == 1)
        return number_words(member, member_number(member, address, 0));
    for (size_t i = 0; i < member->element_count; i++)
        phrase_append(&words, "%s%s", i ? ", " : "(",
                      number_words(member, member_number(member, address, i)).text);
    phrase_append(&words, ")");
    return words;
}

bool member_equal(const struct api_member *member, const void *a, const void *b)
{
    size_t size = member->element_size * member->element_count;
    return (member->type == VALUE_TEXT ? strncmp(a, b, size) : memcmp(a, b, size)) == 0;
}

bool member_is_defined(const struct api_struct *owner, const struct api_member *member,
                       const void *values)
{
    if (strcmp(member->name, "deviceLUID") != 0 && strcmp(member->name, "deviceNodeMask") != 0)
        return member->type != VALUE_POINTER;
    if (owner->structure_type == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES)
        return ((const VkPhysicalDeviceIDProperties *)values)->deviceLUIDValid == VK_TRUE;
    return ((const VkPhysicalDeviceVulkan11Properties *)values)->deviceLUIDValid == VK_TRUE;
}
