/* The comparisons and stencil operations of the per-fragment tests (fragops-stencil,
 * fragops-depth). */
#pragma once

#include "expected/registry.h"

/* The reference is the fragment's depth or the stencil reference; the other is the stored value. */
bool compare_passes(VkCompareOp op, double reference, double stored);

bool stencil_passes(const VkStencilOpState *face, uint8_t stored);

/* What an 8-bit attachment holds afterwards. */
uint8_t stencil_result(const VkStencilOpState *face, uint8_t stored, bool depth_passes);
