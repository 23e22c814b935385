/* Faults of cooperative matrices. */
#include "tests/layer/fault.h"

#define NEWER .driver = "lavapipe-26"

static void store_by_rows(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpCooperativeMatrixStoreKHR)
            at->operands[2] =
                spirv_constant(module, spirv_type(module, SpvOpTypeInt, OPERANDS(32, 0)),
                               SpvCooperativeMatrixLayoutRowMajorKHR);
}

FAULT("cooperativeMatrix.unsigned_division", .swaps = {{SWAP_OPCODE, SpvOpSDiv, SpvOpUDiv}}, NEWER,
      .filter = "*.componentwise.s8_s32");
FAULT("cooperativeMatrix.stores_by_rows", .spirv = store_by_rows, NEWER,
      .filter = "*.componentwise.f16_f32");

/* Each 32-bit quotient is too large by one part in 2^16. */
static void divide_roughly(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t *operands = at->operands;
        if (at->op != SpvOpFDiv)
            continue;
        const uint32_t quotient = spirv_compute(module, at, at->op, operands[0], operands + 2, 2),
                       factor = spirv_constant(
                           module, spirv_type(module, SpvOpTypeFloat, OPERANDS(32)), 0x3f800080);
        spirv_replace(at, SpvOpMatrixTimesScalar,
                      OPERANDS(operands[0], operands[1], quotient, factor));
    }
}

FAULT("cooperativeMatrix.rough_division", .spirv = divide_roughly, NEWER,
      .filter = "*.componentwise.f16_f32");

static void whole_buffer(struct written_descriptor *descriptor)
{
    if (descriptor->buffer)
        descriptor->buffer->range = VK_WHOLE_SIZE;
}

FAULT("cooperativeMatrixRobustBufferAccess.range_ignored", .descriptor = whole_buffer, NEWER,
      .filter = "*.load.f16_f32");

/* The product stops after the first tile along K, which is specialization constant 3. */
static void one_tile(VkPipelineShaderStageCreateInfo *stage)
{
    VkSpecializationInfo *constants = EDIT(stage->pSpecializationInfo);
    if (!constants || constants->mapEntryCount < 4)
        return;
    uint32_t *words = memcpy(scratch(constants->dataSize), constants->pData, constants->dataSize);
    words[3] = 8;
    constants->pData = words;
}

FAULT("cooperativeMatrixFlexibleDimensions.one_tile", .shader_stage = one_tile, NEWER,
      .filter = "*.product.2x1x2.s8_s32");

static void reduce_rows_only(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpCooperativeMatrixReduceNV &&
            at->operands[3] & SpvCooperativeMatrixReduceRowMask)
            at->operands[3] = SpvCooperativeMatrixReduceRowMask;
}

FAULT("cooperativeMatrixReductions.rows_for_all", .spirv = reduce_rows_only, NEWER,
      .filter = "*.listed.s8_s32");
FAULT("cooperativeMatrixConversions.not_transposed",
      .swaps = {{SWAP_OPCODE, SpvOpCooperativeMatrixTransposeNV, SpvOpCooperativeMatrixConvertNV}},
      NEWER, .filter = "*.listed.f16_f16");

static void exchange_row_and_column(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpCooperativeMatrixPerElementOpNV)
            continue;
        struct instruction *row = spirv_definition(module, at->operands[3])->following;
        const uint32_t id = row->operands[1];
        row->operands[1] = row->following->operands[1];
        row->following->operands[1] = id;
    }
}

FAULT("cooperativeMatrixPerElementOperations.row_for_column", .spirv = exchange_row_and_column,
      NEWER, .filter = "*.listed.s8_s32");
