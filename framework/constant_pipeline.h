/* Pipelines whose creation is under test. Each writes a constant to a buffer or a pixel. */
#pragma once

#include "framework/vkfeat.h"

VkComputePipelineCreateInfo constant_pipeline_info(struct test *t, uint32_t value,
                                                   VkPipelineCreateFlags flags);

/* Lasts until the case ends. */
VkPipelineCache pipeline_cache_create(struct test *t, VkPipelineCacheCreateFlags flags, size_t size,
                                      const void *data);

/* Runs the pipeline, and destroys it when the case ends. */
void expect_pipeline_writes(struct test *t, VkPipeline handle, uint32_t value);

void create_and_expect(struct test *t, VkPipelineCache cache, VkComputePipelineCreateInfo info,
                       uint32_t value);

#define CONSTANT_VERTEX_SHADER "common/fullscreen.vert"
#define CONSTANT_FRAGMENT_SHADER "common/numbered_outputs.4.frag"

/* Adds a pass and those two shaders to the description, and checks the pixel that it draws. */
void expect_pipeline_draws(struct test *t, struct pipeline_desc *desc);
