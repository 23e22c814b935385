/* Compares the interpolation decorations on the two sides of the rasterizer. */
#include "framework/replay/layer.h"

/* From the SPIR-V specification. */
enum { HEADER_WORDS = 5, BOUND_WORD = 3, OP_VARIABLE = 59, OP_DECORATE = 71 };
enum { NO_PERSPECTIVE = 13, FLAT = 14, LOCATION = 30 };
enum { INPUT = 1, OUTPUT = 3, LOCATIONS = 64 };

struct variable {
    bool has_location;
    uint32_t location, decorations; /* bit n is decoration n */
};

/* By location. The members of blocks are not looked at. */
static const struct variable *interface_of(struct test *t, VkShaderModule module, uint32_t storage)
{
    const VkShaderModuleCreateInfo *info = replayed_module(module);
    struct variable *by_id = NEW(t, struct variable, info->pCode[BOUND_WORD]);
    struct variable *by_location = NEW(t, struct variable, LOCATIONS);
    const uint32_t *end = info->pCode + info->codeSize / sizeof *end;
    for (const uint32_t *words = info->pCode + HEADER_WORDS; words < end; words += *words >> 16) {
        const uint32_t opcode = *words & 0xffff;
        if (opcode == OP_DECORATE && words[2] == LOCATION) {
            by_id[words[1]].has_location = words[3] < LOCATIONS;
            by_id[words[1]].location = words[3];
        } else if (opcode == OP_DECORATE && (words[2] == FLAT || words[2] == NO_PERSPECTIVE)) {
            by_id[words[1]].decorations |= 1U << words[2];
        } else if (opcode == OP_VARIABLE && words[3] == storage && by_id[words[2]].has_location) {
            by_location[by_id[words[2]].location] = by_id[words[2]];
        }
    }
    return by_location;
}

bool interpolations_match(struct test *t, const VkGraphicsPipelineCreateInfo *info)
{
    const VkPipelineShaderStageCreateInfo *last = &info->pStages[info->stageCount - 1];
    if (last->stage != VK_SHADER_STAGE_FRAGMENT_BIT)
        return true;
    const struct variable *inputs = interface_of(t, last->module, INPUT),
                          *outputs = interface_of(t, last[-1].module, OUTPUT);
    for (uint32_t i = 0; i < LOCATIONS; i++)
        if (inputs[i].has_location && inputs[i].decorations != outputs[i].decorations)
            return false;
    return true;
}
