/* What the cases on quads and derivatives share. */
#pragma once

#include "framework/vkfeat.h"

#define LEVELS_SIDE 16

/* Skips the case unless the stage has these subgroup operations. */
void require_lane_operations(struct test *t, VkShaderStageFlagBits stage,
                             VkSubgroupFeatureFlags operations);

/* A square image with all its levels, each of which holds its own number, and a nearest sampler. */
struct descriptor numbered_levels(struct test *t);
