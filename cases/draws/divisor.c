/* Vertex attribute divisors: an attribute advances every n instances, or never. */
#include "framework/vkfeat.h"

#define SHOWN 24     /* the last instances of each draw */
#define ELEMENTS 160 /* binding 0 reaches element 154 in the longest draw with divisor 0 */

enum command { DIRECT, INDEXED, INDIRECT };

/* The extension from before the property allows any first instance. */
static VkPhysicalDeviceVertexAttributeDivisorProperties divisor_limits(struct test *t)
{
    const VkPhysicalDeviceVertexAttributeDivisorProperties *current = snapshot_properties(
        t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES);
    if (current)
        return *current;
    const VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT *old = test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT);
    return (VkPhysicalDeviceVertexAttributeDivisorProperties){.maxVertexAttribDivisor =
                                                                  old->maxVertexAttribDivisor,
                                                              .supportsNonZeroFirstInstance = true};
}

static void chain_divisors(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *divisors)
{
    (void)t;
    ((VkPipelineVertexInputStateCreateInfo *)info->pVertexInputState)->pNext = divisors;
}

static void draw_instances(struct test *t, uint32_t count, uint32_t first)
{
    const VkDrawIndirectCommand record[] = {{1, count, 0, first}};
    if (param(t, "draw") == INDEXED) {
        t->vk->CmdBindIndexBuffer(
            t->cmd, index_buffer_create(t, VK_INDEX_TYPE_UINT16, &(uint32_t){0}, 1)->handle, 0,
            VK_INDEX_TYPE_UINT16);
        t->vk->CmdDrawIndexed(t->cmd, 1, count, 0, 0, first);
    } else if (param(t, "draw") == INDIRECT) {
        t->vk->CmdDrawIndirect(t->cmd, indirect_buffer(t, record)->handle, 0, 1, 0);
    } else {
        t->vk->CmdDraw(t->cmd, 1, count, 0, first);
    }
}

/* The logged attribute is in binding 1. Binding 0 has another divisor, and is listed after it. */
static void check_divisor(struct test *t, uint32_t divisor, uint32_t instances)
{
    const bool may_offset =
        divisor_limits(t).supportsNonZeroFirstInstance &&
        (param(t, "draw") != INDIRECT || test_enabled(t, "drawIndirectFirstInstance"));
    const uint32_t firsts[] = {0, may_offset ? 5 : 0}, hidden = instances - SHOWN;
    uint32_t values[ELEMENTS];
    for (uint32_t i = 0; i < ELEMENTS; i++)
        values[i] = 100 + i;
    const VkVertexInputBindingDivisorDescription divisors[] = {{1, divisor},
                                                               {0, divisor < 2 ? 2 : divisor - 1}};
    const VkPipelineVertexInputDivisorStateCreateInfo state = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO, NULL, LENGTH(divisors),
        divisors};
    VkBuffer buffer =
        buffer_create(t, FROM_ARRAY(values), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)->handle;

    for (size_t run = 0; run < LENGTH(firsts); run++) {
        const struct vertex_log *log = vertex_log_begin(
            t, "uints", SHOWN,
            PIPELINE_DESC(.state.attributes = {{VK_FORMAT_R32_UINT, 1}, {VK_FORMAT_R32_UINT, 0}},
                          .state.vertex_bindings = {{4, VK_VERTEX_INPUT_RATE_INSTANCE},
                                                    {4, VK_VERTEX_INPUT_RATE_INSTANCE}},
                          .adjust = chain_divisors, .adjust_data = &state));
        t->vk->CmdBindVertexBuffers(t->cmd, 0, 2, (VkBuffer[]){buffer, buffer},
                                    (VkDeviceSize[]){0, 0});
        vertex_log_run(t, log, 0, 0, firsts[run] + hidden);
        draw_instances(t, instances, firsts[run]);
        const struct uvec4 *entries = vertex_log_end(t, log);
        for (uint32_t i = 0; i < SHOWN; i++)
            expect_equal(
                t, entries[i].v[0], values[firsts[run] + (divisor ? (hidden + i) / divisor : 0)],
                "with divisor %u and first instance %u, the attribute of the draw's instance %u",
                divisor, firsts[run], hidden + i);
    }
}

static void small_divisors(struct test *t)
{
    static const uint32_t divisors[] = {1, 2, 3, 7, 16};
    for (size_t i = 0; i < LENGTH(divisors); i++)
        check_divisor(t, divisors[i], SHOWN);
}

/* The shown instances lie around the first step, if a bounded draw can reach it. */
static void large_divisors(struct test *t)
{
    const uint32_t most = divisor_limits(t).maxVertexAttribDivisor, reachable = MIN(most, 65537);
    check_divisor(t, 257, 257 + SHOWN / 2);
    check_divisor(t, reachable, reachable + SHOWN / 2);
    check_divisor(t, most, SHOWN);
}

static void zero_divisor(struct test *t)
{
    check_divisor(t, 0, SHOWN);
    check_divisor(t, 0, 300);
}

static const struct variant draws[] = {{"direct", DIRECT},
                                       {"indexed", INDEXED},
                                       {"indirect", INDIRECT, "optional:drawIndirectFirstInstance"},
                                       {0}};

CASE("vertexAttributeInstanceRateDivisor.small.{draw}", small_divisors,
     .rule = "fxvertex-input-address-calculation", .axes = {{"draw", draws}});
CASE("vertexAttributeInstanceRateDivisor.large.{draw}", large_divisors,
     .rule = "fxvertex-input-address-calculation", .axes = {{"draw", draws}});
CASE("vertexAttributeInstanceRateZeroDivisor.{draw}", zero_divisor,
     .rule = "fxvertex-input-address-calculation", .needs = "vertexAttributeInstanceRateDivisor",
     .axes = {{"draw", draws}});
CASE("limits.reach.maxVertexAttribDivisor", large_divisors, .rule = "limits-maxVertexAttribDivisor",
     .needs = "vertexAttributeInstanceRateDivisor",
     .axes = {{"draw", (const struct variant[]){{"direct", DIRECT}, {0}}}});
