/* Ways in which a shader can fail to check bounds, shared by the robustness faults. */
#pragma once

#include "tests/layer/core/accesses.h"

/* An out-of-bounds coordinate reaches the nearest texel, as it would through a sampler. */
void clamp_coordinate(const struct texel_access *access);

/* An index past the end of a runtime array reaches its last element. */
void clamp_index(const struct element_access *access);

/* An integer operand of `at` loses the bits outside the mask before it is checked. */
void keep_bits(struct spirv *module, struct instruction *at, uint32_t *operand, uint32_t mask);
