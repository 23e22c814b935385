#define SPV_ENABLE_UTILITY_CODE
#include "tests/layer/core/stages.h"

#define HEADER_WORDS 5
#define HEADER_BOUND 3

/* The header defines it inline only. */
extern void SpvHasResultAndType(SpvOp opcode, bool *hasResult, bool *hasResultType);

void spirv_replace(struct instruction *at, SpvOp op, const uint32_t *operands, size_t count)
{
    at->op = op;
    at->operand_count = count;
    at->operands = EDIT_ARRAY(operands, count);
}

struct instruction *spirv_insert(struct instruction *at, SpvOp op, const uint32_t *operands,
                                 size_t count)
{
    struct instruction *added = scratch(sizeof *added);
    spirv_replace(added, op, operands, count);
    added->previous = at->previous;
    added->following = at;
    at->previous->following = added;
    at->previous = added;
    return added;
}

static VkShaderStageFlags stage_of(SpvExecutionModel model)
{
    if (model <= SpvExecutionModelGLCompute)
        return VK_SHADER_STAGE_VERTEX_BIT << model;
    if (model >= SpvExecutionModelRayGenerationKHR && model <= SpvExecutionModelCallableKHR) {
        static const VkShaderStageFlags ray_stages[] = {
            VK_SHADER_STAGE_RAYGEN_BIT_KHR,  VK_SHADER_STAGE_INTERSECTION_BIT_KHR,
            VK_SHADER_STAGE_ANY_HIT_BIT_KHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
            VK_SHADER_STAGE_MISS_BIT_KHR,    VK_SHADER_STAGE_CALLABLE_BIT_KHR,
        };
        return ray_stages[model - SpvExecutionModelRayGenerationKHR];
    }
    bool task = model == SpvExecutionModelTaskEXT || model == SpvExecutionModelTaskNV;
    return task ? VK_SHADER_STAGE_TASK_BIT_EXT : VK_SHADER_STAGE_MESH_BIT_EXT;
}

struct spirv *spirv_parse(const uint32_t *words, size_t size)
{
    struct spirv *module = scratch(sizeof *module);
    memcpy(module->header, words, sizeof module->header);
    module->ends.previous = module->ends.following = &module->ends;
    for (size_t i = HEADER_WORDS, length; i < size / sizeof *words; i += length) {
        length = words[i] >> SpvWordCountShift;
        if (!length || i + length > size / sizeof *words)
            layer_abort("a shader is not valid SPIR-V");
        SpvOp op = words[i] & SpvOpCodeMask;
        spirv_insert(&module->ends, op, words + i + 1, length - 1);
        if (op == SpvOpEntryPoint)
            module->stages |= stage_of(words[i + 1]);
    }
    return module;
}

const uint32_t *spirv_assemble(const struct spirv *module, size_t *size)
{
    size_t count = HEADER_WORDS;
    for (EACH_INSTRUCTION(at, module))
        count += 1 + at->operand_count;
    uint32_t *words = scratch(count * sizeof *words), *end = words + HEADER_WORDS;
    memcpy(words, module->header, sizeof module->header);
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpNop)
            continue;
        *end++ = (1 + at->operand_count) << SpvWordCountShift | at->op;
        memcpy(end, at->operands, at->operand_count * sizeof *end);
        end += at->operand_count;
    }
    *size = (end - words) * sizeof *words;
    return words;
}

uint32_t spirv_new_id(struct spirv *module)
{
    return module->header[HEADER_BOUND]++;
}

/* The words `prefix` followed by `operands`. */
static const uint32_t *joined(const uint32_t *prefix, size_t prefix_count, const uint32_t *operands,
                              size_t count)
{
    uint32_t *words = scratch((prefix_count + count) * sizeof *words);
    for (size_t i = 0; i < prefix_count + count; i++)
        words[i] = i < prefix_count ? prefix[i] : operands[i - prefix_count];
    return words;
}

uint32_t spirv_compute(struct spirv *module, struct instruction *at, SpvOp op, uint32_t type,
                       const uint32_t *operands, size_t count)
{
    uint32_t id = spirv_new_id(module);
    spirv_insert(at, op, joined(OPERANDS(type, id), operands, count), 2 + count);
    return id;
}

struct instruction *spirv_definition(struct spirv *module, uint32_t id)
{
    for (EACH_INSTRUCTION(at, module)) {
        bool has_result, has_type;
        SpvHasResultAndType(at->op, &has_result, &has_type);
        if (has_result && at->operands[has_type] == id)
            return at;
    }
    layer_abort("a shader does not define the id %u", id);
}

struct instruction *spirv_type_of(struct spirv *module, uint32_t id)
{
    return spirv_definition(module, spirv_definition(module, id)->operands[0]);
}

static struct instruction *end_of_declarations(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpFunction)
            return at;
    return &module->ends;
}

uint32_t spirv_type(struct spirv *module, SpvOp op, const uint32_t *operands, size_t count)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == op && at->operand_count == 1 + count &&
            (!count || !memcmp(at->operands + 1, operands, count * sizeof *operands)))
            return at->operands[0];
    uint32_t id = spirv_new_id(module);
    spirv_insert(end_of_declarations(module), op, joined(&id, 1, operands, count), 1 + count);
    return id;
}

uint32_t spirv_constant(struct spirv *module, uint32_t type, uint64_t bits)
{
    const struct instruction *declared = spirv_definition(module, type);
    struct instruction *at = end_of_declarations(module);
    if (declared->op == SpvOpTypeVector) {
        uint32_t part = spirv_constant(module, declared->operands[1], bits);
        return spirv_compute(module, at, SpvOpConstantComposite, type,
                             (uint32_t[]){part, part, part, part}, declared->operands[2]);
    }
    if (declared->op == SpvOpTypeBool)
        return spirv_compute(module, at, bits ? SpvOpConstantTrue : SpvOpConstantFalse, type, NULL,
                             0);
    return spirv_compute(module, at, SpvOpConstant, type, (uint32_t[]){bits, bits >> 32},
                         declared->operands[1] > 32 ? 2 : 1);
}

static bool spirv_declares(struct spirv *module, SpvCapability capability)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpCapability && at->operands[0] == capability)
            return true;
    return false;
}

void spirv_require(struct spirv *module, SpvCapability capability)
{
    if (!spirv_declares(module, capability))
        spirv_insert(module->ends.following, SpvOpCapability, OPERANDS(capability));
}
