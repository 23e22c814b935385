/* Finds the members of property structs by name, and reads them. */
#pragma once

#include "expected/reporting/findings.h"

struct property {
    const struct api_struct *owner;
    const struct api_member *member;
};

/* Steps *property, which starts as {0}, through every struct member called `name`. A name such as
 * "MeshShaderPropertiesNV::maxMeshOutputVertices" looks in that struct alone. */
bool property_next(const char *name, struct property *property);

/* A name without its struct. */
const char *property_member_name(const char *name);

/* The member's name, or that of its twin in VkPhysicalDeviceVulkan11Properties where they differ.
 */
const char *property_common_name(struct property property);

/* NULL if the device lacks the struct. */
void *property_address(const struct snapshot *snapshot, struct property property);

long double member_number(const struct api_member *member, const void *address, size_t element);

/* "4096", "(128, 128, 64)", "VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT" and so on. */
struct phrase member_words(const struct api_member *member, const void *address);
struct phrase number_words(const struct api_member *member, long double number);

/* Whether two copies of a member say the same. What follows the end of a string does not count. */
bool member_equal(const struct api_member *member, const void *a, const void *b);

/* False for a pointer, and for a member that the rest of the struct declares meaningless. */
bool member_is_defined(const struct api_struct *owner, const struct api_member *member,
                       const void *values);
