/* Changing what the application passed, without writing to its memory. Copies last until the
 * application's call returns. */
#pragma once

#include <stddef.h>
#include <vulkan/vulkan.h>

#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

#define WRITABLE(pointer) __typeof__(((void)0, *(pointer))) *

/* Points `pointer` at a copy and returns that: EDIT(info->pRasterizationState)->lineWidth = 1.
 * A null pointer stays null, and the result is a zeroed stand-in. */
#define EDIT(pointer) EDIT_ARRAY(pointer, 1)
#define EDIT_ARRAY(pointer, count)                                                                 \
    ((WRITABLE(pointer))edit_copy(&(pointer), sizeof *(pointer) * (count)))

/* for (EDIT_EACH(region, pRegions, regionCount)) region->size = 4; */
/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is being declared. */
#define EDIT_EACH(item, pointer, count)                                                            \
    WRITABLE(pointer)                                                                              \
    item = EDIT_ARRAY(pointer, count), *item##_end = (item) + ((pointer) ? (count) : 0);           \
    (item) < item##_end;                                                                           \
    (item)++
/* NOLINTEND(bugprone-macro-parentheses) */

/* The struct of that type in the pNext chain of `owner`, or NULL. Write only to outputs. */
#define CHAINED(owner, type) ((type *)chain_find(owner, STYPE_##type))

/* Like EDIT, for a struct in the chain of a writable `owner`. */
#define EDIT_CHAINED(owner, type) ((type *)chain_edit(owner, STYPE_##type))

/* Takes a struct out of the chain of a writable `owner`, if it is there. */
#define UNCHAIN(owner, type) chain_remove(owner, STYPE_##type)

/* Makes a pipeline use its static value for one state, whatever the commands say. */
void remove_dynamic_state(VkGraphicsPipelineCreateInfo *info, VkDynamicState state);

void *scratch(size_t size) __attribute__((returns_nonnull)); /* zeroed */

void *edit_copy(void *pointer_address, size_t size) __attribute__((returns_nonnull));
void *chain_find(const void *owner, VkStructureType type);
void *chain_edit(void *owner, VkStructureType type) __attribute__((returns_nonnull));
void chain_remove(void *owner, VkStructureType type);
