/* The fixed-function half of pipeline creation. Only framework/pipeline.c uses it. */
#pragma once

#include "framework/pipeline.h"

/* `info` arrives with its chain, flags, stages and layout. */
VkPipeline graphics_pipeline_build(struct test *t, const struct pipeline_desc *desc,
                                   VkGraphicsPipelineCreateInfo info);

/* The formats of a pass, as dynamic rendering states them; `colors` receives the array. */
VkPipelineRenderingCreateInfo rendering_formats(const struct pass *pass,
                                                VkFormat colors[MAX_COLOR_ATTACHMENTS]);
