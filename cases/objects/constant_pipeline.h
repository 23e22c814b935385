/* Compute pipelines that a case creates by itself. Each writes its own constant to a buffer. */
#pragma once

#include "framework/vkfeat.h"

VkComputePipelineCreateInfo constant_pipeline_info(struct test *t, uint32_t value,
                                                   VkPipelineCreateFlags flags);

/* Runs the pipeline, and destroys it when the case ends. */
void expect_pipeline_writes(struct test *t, VkPipeline handle, uint32_t value);

void create_and_expect(struct test *t, VkPipelineCache cache, VkComputePipelineCreateInfo info,
                       uint32_t value);
