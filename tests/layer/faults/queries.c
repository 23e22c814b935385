/* Broken occlusion and pipeline statistics queries. */
#include "tests/layer/fault.h"

HOOK(GetQueryPoolResults, sixteen_bits)
{
    const VkResult result = PASS_ON(GetQueryPoolResults);
    for (uint32_t i = 0; i < queryCount; i++)
        *(uint32_t *)((char *)pData + i * stride) &= 0xffff;
    return result;
}
FAULT("occlusionQueryPrecise.counter_has_16_bits", .hooks.GetQueryPoolResults = sixteen_bits,
      .filter = "*.get32");

ARGUMENT_FAULT("occlusionQueryPrecise.copy_ignores_first_query", CmdCopyQueryPoolResults,
               firstQuery = 0, .filter = "*.copy64");

static void mask_comes_later(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pMultisampleState)->pSampleMask = NULL;
}
FAULT("occlusionQueryPrecise.counts_masked_samples", .graphics_pipeline = mask_comes_later,
      .filter = "*.tests.4x", .driver = "swiftshader");

ARGUMENT_FAULT("pipelineStatisticsQuery.one_instance_counted", CmdDraw,
               instanceCount = MIN(instanceCount, 1), .filter = "*.instanced");

static void swap_second_and_third(uint64_t *values)
{
    const uint64_t second = values[1];
    values[1] = values[2];
    values[2] = second;
}

HOOK(GetQueryPoolResults, wrong_order)
{
    const VkResult result = PASS_ON(GetQueryPoolResults);
    if ((flags & VK_QUERY_RESULT_64_BIT) && stride >= 32)
        swap_second_and_third(pData);
    return result;
}
FAULT("pipelineStatisticsQuery.counters_out_of_order", .hooks.GetQueryPoolResults = wrong_order,
      .filter = "*.topology.triangles");

ARGUMENT_FAULT("pipelineStatisticsQuery.copy_has_no_availability", CmdCopyQueryPoolResults,
               flags &= ~VK_QUERY_RESULT_WITH_AVAILABILITY_BIT, .filter = "*.copy32_availability");

NO_FAULT("inheritedQueries", "no software driver has it");

/* lavapipe runs secondaries in line, so it can stand in while these cases are being changed. */
FAULT("inheritedQueries.pretended", .kind = FAULT_MANUAL, .reports = {{"inheritedQueries", 1}},
      .ignored_features = "inheritedQueries");
