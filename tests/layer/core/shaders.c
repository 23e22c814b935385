/* Applies a fault's .swaps and .spirv wherever SPIR-V enters the driver. */
#include "tests/layer/core/stages.h"

/* The operand of `at` that a swap of this kind looks at, or NULL. */
static uint32_t *swapped_word(struct spirv *module, struct instruction *at, enum swap_kind kind)
{
    uint32_t *decoration = at->op == SpvOpDecorate         ? &at->operands[1]
                           : at->op == SpvOpMemberDecorate ? &at->operands[2]
                                                           : NULL;
    if (kind == SWAP_DECORATION)
        return decoration;
    if (kind == SWAP_BUILT_IN && decoration && *decoration == SpvDecorationBuiltIn)
        return decoration + 1;
    if (kind == SWAP_EXECUTION_MODE &&
        (at->op == SpvOpExecutionMode || at->op == SpvOpExecutionModeId))
        return &at->operands[1];
    if (kind == SWAP_GLSL && at->op == SpvOpExtInst) {
        const char *set = (const char *)&spirv_definition(module, at->operands[2])->operands[1];
        return strcmp(set, "GLSL.std.450") ? NULL : &at->operands[3];
    }
    return NULL;
}

static bool apply_swap(struct spirv *module, struct instruction *at, const struct spirv_swap *swap)
{
    uint32_t *word = swapped_word(module, at, swap->kind);
    if (swap->kind == SWAP_OPCODE ? at->op != swap->from : !word || *word != swap->from)
        return false;
    if (swap->to == REMOVED)
        at->op = SpvOpNop;
    else if (word)
        *word = swap->to;
    else
        spirv_replace(at, swap->to, at->operands,
                      swap->to == SpvOpCopyObject ? 3 : at->operand_count);
    return true;
}

static const uint32_t *rewritten(VkDevice device, const uint32_t *code, size_t *size)
{
    const struct fault *fault = current_fault();
    struct spirv *module = spirv_parse(code, *size);
    if (fault->stages && !(fault->stages & module->stages))
        return code;
    module->device = device;
    for (EACH_INSTRUCTION(at, module))
        for (size_t i = 0; i < MAX_FAULT_ROWS && fault->swaps[i].kind; i++)
            if (apply_swap(module, at, &fault->swaps[i]))
                break;
    if (fault->spirv)
        fault->spirv(module);
    return spirv_assemble(module, size);
}

static void rewrite_module(VkDevice device, VkShaderModuleCreateInfo *info)
{
    if (info->pCode)
        info->pCode = rewritten(device, info->pCode, &info->codeSize);
}

TWEAK(CreateShaderModule, create_module, rewrite_module(device, EDIT(pCreateInfo)));

HOOK(CreateGraphicsPipelines, create_graphics_pipelines)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        for (EDIT_EACH(stage, info->pStages, info->stageCount))
            rewrite_module(device, EDIT_CHAINED(stage, VkShaderModuleCreateInfo));
    return PASS_ON(CreateGraphicsPipelines);
}

HOOK(CreateComputePipelines, create_compute_pipelines)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        rewrite_module(device, EDIT_CHAINED(&info->stage, VkShaderModuleCreateInfo));
    return PASS_ON(CreateComputePipelines);
}

HOOK(CreateShadersEXT, create_shaders)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        if (info->codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT)
            info->pCode = rewritten(device, info->pCode, &info->codeSize);
    return PASS_ON(CreateShadersEXT);
}

void add_shader_stage(const struct fault *fault)
{
    static const struct commands hooks = {
        .CreateShaderModule = create_module,
        .CreateGraphicsPipelines = create_graphics_pipelines,
        .CreateComputePipelines = create_compute_pipelines,
        .CreateShadersEXT = create_shaders,
    };
    if (fault->swaps[0].kind || fault->spirv)
        stage_add(fault, &hooks, NULL);
}
