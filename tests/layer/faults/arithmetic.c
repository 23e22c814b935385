/* Faults of the features that add number types. */
#include "tests/layer/fault.h"

#define SWAPPED(name, cases, kind, from, to)                                                       \
    FAULT(name, .swaps = {{kind, from, to}}, .filter = (cases))

SWAPPED("shaderInt8.logical_shift", "*.operation.shift*", SWAP_OPCODE, SpvOpShiftRightArithmetic,
        SpvOpShiftRightLogical);
SWAPPED("shaderInt8.unsigned_conversion", "*.convert.*.float32", SWAP_OPCODE, SpvOpConvertSToF,
        SpvOpConvertUToF);
SWAPPED("shaderInt16.unsigned_comparison", "*.operation.less_*", SWAP_OPCODE, SpvOpSLessThan,
        SpvOpULessThan);
SWAPPED("shaderInt16.unsigned_minimum", "*.operation.min_*", SWAP_GLSL, GLSLstd450SMin,
        GLSLstd450UMin);
SWAPPED("shaderInt64.unsigned_division", "*.operation.divide_*", SWAP_OPCODE, SpvOpSDiv, SpvOpUDiv);
SWAPPED("shaderInt64.signed_conversion", "*.convert.*.float32", SWAP_OPCODE, SpvOpConvertUToF,
        SpvOpConvertSToF);
SWAPPED("shaderFloat16.remainder_for_modulo", "*.operation.modulo", SWAP_OPCODE, SpvOpFMod,
        SpvOpFRem);
SWAPPED("shaderFloat16.truncating_floor", "*.operation.floor", SWAP_GLSL, GLSLstd450Floor,
        GLSLstd450Trunc);
SWAPPED("shaderFloat64.strict_comparison", "*.operation.less*", SWAP_OPCODE, SpvOpFOrdLessThanEqual,
        SpvOpFOrdLessThan);

/* Does each scalar 64-bit addition in 32 bits. */
static void narrow_additions(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpFAdd && at->op != SpvOpIAdd)
            continue;
        const struct instruction *type = spirv_definition(module, at->operands[0]);
        if (type->op == SpvOpTypeVector || type->operands[1] != 64)
            continue;
        const bool is_float = at->op == SpvOpFAdd;
        const SpvOp convert = is_float ? SpvOpFConvert : SpvOpSConvert;
        const uint32_t narrow_type = is_float ? spirv_type(module, SpvOpTypeFloat, OPERANDS(32))
                                              : spirv_type(module, SpvOpTypeInt, OPERANDS(32, 1));
        const uint32_t left =
            spirv_compute(module, at, convert, narrow_type, OPERANDS(at->operands[2]));
        const uint32_t right =
            spirv_compute(module, at, convert, narrow_type, OPERANDS(at->operands[3]));
        const uint32_t sum = spirv_compute(module, at, at->op, narrow_type, OPERANDS(left, right));
        spirv_replace(at, convert, OPERANDS(at->operands[0], at->operands[1], sum));
    }
}
FAULT("shaderFloat64.single_precision_sums", .spirv = narrow_additions,
      .filter = "*.operation.add");
FAULT("shaderInt64.narrow_sums_in_vertex_stage", .spirv = narrow_additions,
      .stages = VK_SHADER_STAGE_VERTEX_BIT, .filter = "*.stage.vertex");
