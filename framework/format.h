/* What a format is, and what the device can do with it. */
#pragma once

#include "framework/test.h"

VkImageAspectFlags format_aspects(VkFormat format);

/* How one aspect or plane lies in a buffer after a copy. */
const struct api_format *aspect_format(VkFormat format, VkImageAspectFlags aspect);

/* All zero for a format that the device's version and extensions do not define. */
VkFormatProperties format_properties(struct test *t, VkFormat format);

/* For optimal tiling. require_* skip the case, naming the first bit that is missing. */
bool format_supports(struct test *t, VkFormat format, VkFormatFeatureFlags features);
void require_format(struct test *t, VkFormat format, VkFormatFeatureFlags features);
void require_buffer_format(struct test *t, VkFormat format, VkFormatFeatureFlags features);

/* Every device can attach one of two depth/stencil formats, but neither is certain. */
VkFormat depth_stencil_format(struct test *t);
