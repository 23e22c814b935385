/* Working at an advertised limit. Going past one is invalid, so no case does. */
#pragma once

#include "framework/vkfeat.h"

/* CASE with the limit's name and anchor: REACH("maxFoo", ".variant", function, ...). */
#define REACH(limit, suffix, ...)                                                                  \
    CASE("limits.reach." limit suffix, .rule = "limits-" limit, .run = __VA_ARGS__)

/* An axis "limit" whose variants are members of VkPhysicalDeviceLimits, with data of the case's. */
#define LIMIT(member, ...)                                                                         \
    {                                                                                              \
#member, offsetof(VkPhysicalDeviceLimits, member), "", __VA_ARGS__                         \
    }
#define REACH_EACH(limits, suffix, ...)                                                            \
    CASE("limits.reach.{limit}" suffix, .rule = "limits", .axes[0] = {"limit", limits},            \
         .run = __VA_ARGS__)

/* The 32-bit limit of the case's variant. Failures then cite it. */
uint32_t limit_value(struct test *t);

/* The smaller of the two. If that is the cap, the case's message says how far it went, and why. */
uint64_t reach(struct test *t, uint64_t limit, uint64_t cap, const char *why);

/* For a size that a shader fixes: the largest of the built ones, listed rising and ending with 0.
 */
uint32_t reach_built(struct test *t, uint32_t limit, const uint32_t *sizes);
#define BUILT(...) ((const uint32_t[]){__VA_ARGS__, 0})

#define BY_WORK "to keep the work bounded"
#define BY_MEMORY "within --memory-budget and the device's largest allocation"

/* What one resource may take, leaving room for its padding and for staging. */
uint64_t room_for_resource(struct test *t);

/* Bound to memory but not filled, which would take long at these sizes. */
struct buffer *bare_buffer(struct test *t, VkDeviceSize size, VkBufferUsageFlags usage);

/* Where most shaders of this folder put their answers: binding 0. */
struct buffer *answers_buffer(struct test *t, size_t words);
