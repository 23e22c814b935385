/* Primitive topologies as an axis, and their provoking vertex. */
#pragma once

#include "expected/primitives.h"
#include "framework/vkfeat.h"

/* All but patches. */
extern const struct variant all_topologies[];

/* For .where, on an axis "topology". */
bool is_list_case(const struct test_case *c);

/* For .state.raster.pNext. */
const void *provoking_state(struct test *t, VkProvokingVertexModeEXT mode);
