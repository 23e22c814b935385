/* One block of data, offered to a probe in any storage class. */
#pragma once

#include "framework/vkfeat.h"

/* `class` is "storage", "uniform", "push" or "address". A buffer is bound at an offset. */
const struct uvec4 *probe_block(struct test *t, const char *shader, const char *class,
                                struct bytes block, uint32_t count);
