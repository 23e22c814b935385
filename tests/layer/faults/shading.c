/* Faults of the shader features of Vulkan 1.1 to 1.4. */
#include "tests/layer/fault.h"

#define SWAPS(kind, from, to) .swaps = {{SWAP_##kind, from, to}}
#define ZERO_EXTENDS SWAPS(OPCODE, SpvOpSConvert, SpvOpUConvert)
#define SIGN_EXTENDS SWAPS(OPCODE, SpvOpUConvert, SpvOpSConvert)
#define TRANSPOSES SWAPS(DECORATION, SpvDecorationRowMajor, SpvDecorationColMajor)

/* Rounds member offsets down to whole words. */
static void align_members(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpMemberDecorate && at->operands[2] == SpvDecorationOffset)
            at->operands[3] &= ~3U;
}

static void pad_arrays(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpDecorate && at->operands[1] == SpvDecorationArrayStride &&
            at->operands[2] == 4)
            at->operands[2] = 16;
}

FAULT("storageBuffer8BitAccess.zero_extends", ZERO_EXTENDS, .filter = "*.storage.compute");
FAULT("storageBuffer8BitAccess.word_aligned", .spirv = align_members, .filter = "*.store.compute");
FAULT("storageBuffer16BitAccess.sign_extends", SIGN_EXTENDS, .filter = "*.address.vertex");
FAULT("storageBuffer16BitAccess.word_aligned", .spirv = align_members,
      .filter = "*.store.fragment");
FAULT("uniformAndStorageBuffer8BitAccess.sign_extends", SIGN_EXTENDS);
FAULT("uniformAndStorageBuffer8BitAccess.word_aligned", .spirv = align_members);
FAULT("uniformAndStorageBuffer16BitAccess.zero_extends", ZERO_EXTENDS);
FAULT("uniformAndStorageBuffer16BitAccess.word_aligned", .spirv = align_members);
FAULT("storagePushConstant8.zero_extends", ZERO_EXTENDS);
FAULT("storagePushConstant8.word_aligned", .spirv = align_members);
FAULT("storagePushConstant16.sign_extends", SIGN_EXTENDS);
FAULT("storagePushConstant16.word_aligned", .spirv = align_members);
FAULT("scalarBlockLayout.padded_arrays", .spirv = pad_arrays, .filter = "*.storage.compute");
FAULT("scalarBlockLayout.column_major", TRANSPOSES, .filter = "*.push.compute");
FAULT("uniformBufferStandardLayout.padded_arrays", .spirv = pad_arrays);
FAULT("uniformBufferStandardLayout.column_major", TRANSPOSES);
NO_FAULT("storageInputOutput16", "no software driver has it");

static void select_one_pointer(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpSelect &&
            spirv_definition(module, at->operands[0])->op == SpvOpTypePointer)
            at->operands[3] = at->operands[4];
}
#define STAYS SWAPS(OPCODE, SpvOpPtrAccessChain, SpvOpCopyObject)

FAULT("variablePointersStorageBuffer.fixed_selection", .spirv = select_one_pointer);
FAULT("variablePointersStorageBuffer.element_ignored", STAYS);
FAULT("variablePointers.fixed_selection", .spirv = select_one_pointer, .filter = "*.two_buffers");
FAULT("variablePointers.element_ignored", STAYS, .filter = "*.workgroup");

/* Addresses stay inside the allocation, so that the fault shows as a wrong result. */
static void misplace_last_member(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpMemberDecorate && at->operands[2] == SpvDecorationOffset &&
            at->operands[3] == 12)
            at->operands[3] = 4;
}
FAULT("bufferDeviceAddress.misplaced_member", .spirv = misplace_last_member, .filter = "*.uvec2");
FAULT("bufferDeviceAddress.atomics_exchange", SWAPS(OPCODE, SpvOpAtomicIAdd, SpvOpAtomicExchange),
      .filter = "*.store.*");
NO_FAULT("bufferDeviceAddressCaptureReplay", "no software driver has it");
NO_FAULT("bufferDeviceAddressMultiDevice", "no software driver has it");

FAULT("shaderIntegerDotProduct.mixed_as_signed", SWAPS(OPCODE, SpvOpSUDot, SpvOpSDot),
      .filter = "*.packed.compute");

static void wrap_accumulation(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpSDotAccSat || at->operand_count != 5)
            continue;
        const uint32_t *o = at->operands;
        const uint32_t product = spirv_compute(module, at, SpvOpSDot, o[0], OPERANDS(o[2], o[3]));
        spirv_replace(at, SpvOpIAdd, OPERANDS(o[0], o[1], product, o[4]));
    }
}
FAULT("shaderIntegerDotProduct.wraps", .spirv = wrap_accumulation, .filter = "*.32to32.compute");

static void drop_initializers(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpVariable && at->operands[2] == SpvStorageClassWorkgroup)
            at->operand_count = 3;
}

/* A scalar keeps what the previous workgroup wrote; a driver may clear all or nothing. */
static void soil_scalar(struct spirv *module)
{
    uint32_t scalar = 0, type = 0;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpVariable && at->operands[2] == SpvStorageClassWorkgroup &&
            at->operand_count == 4 && spirv_type_of(module, at->operands[3])->op == SpvOpTypeInt) {
            scalar = at->operands[1];
            type = spirv_definition(module, at->operands[3])->operands[0];
        }
        if (at->op == SpvOpLoad && at->operands[2] == scalar)
            spirv_insert(at, SpvOpStore, OPERANDS(scalar, spirv_constant(module, type, 2)));
    }
}
FAULT("shaderZeroInitializeWorkgroupMemory.ignored", .spirv = drop_initializers);
FAULT("shaderZeroInitializeWorkgroupMemory.stale_scalar", .spirv = soil_scalar);

static void test_early(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpExecutionMode && at->operands[1] == SpvExecutionModeOriginUpperLeft)
            spirv_insert(at, SpvOpExecutionMode,
                         OPERANDS(at->operands[0], SpvExecutionModeEarlyFragmentTests));
}

static void never_a_helper(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpIsHelperInvocationEXT)
            continue;
        const uint32_t zero =
            spirv_constant(module, spirv_type(module, SpvOpTypeInt, OPERANDS(32, 0)), 0);
        spirv_replace(at, SpvOpINotEqual, OPERANDS(at->operands[0], at->operands[1], zero, zero));
    }
}
FAULT("shaderDemoteToHelperInvocation.ignored",
      SWAPS(OPCODE, SpvOpDemoteToHelperInvocation, REMOVED));
FAULT("shaderDemoteToHelperInvocation.never_a_helper", .spirv = never_a_helper);
FAULT("shaderTerminateInvocation.only_returns",
      SWAPS(OPCODE, SpvOpTerminateInvocation, SpvOpReturn));
FAULT("shaderTerminateInvocation.writes_depth", .spirv = test_early);

static void fold_products(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpFMul)
            spirv_replace(at, SpvOpCopyObject,
                          OPERANDS(at->operands[0], at->operands[1], at->operands[3]));
}
FAULT("shaderFloatControls2.folds_times_zero", .spirv = fold_products, .filter = "*.float32.*");
FAULT("shaderFloatControls2.assumes_no_nan", SWAPS(OPCODE, SpvOpFUnordNotEqual, SpvOpFOrdNotEqual),
      .filter = "*.float32.*");

static void trust_hints(struct spirv *module, SpvOp of_type)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpExpectKHR && spirv_definition(module, at->operands[0])->op == of_type)
            at->operands[2] = at->operands[3];
}

static void trust_conditions(struct spirv *module)
{
    trust_hints(module, SpvOpTypeBool);
}

static void trust_vectors(struct spirv *module)
{
    trust_hints(module, SpvOpTypeVector);
}
FAULT("shaderExpectAssume.trusts_conditions", .spirv = trust_conditions);
FAULT("shaderExpectAssume.trusts_vectors", .spirv = trust_vectors);

FAULT("shaderIntegerDotProduct.wide_wraps", .spirv = wrap_accumulation,
      .filter = "*.64to64.compute");
FAULT("variablePointersStorageBuffer.comparison_inverted",
      SWAPS(OPCODE, SpvOpPtrEqual, SpvOpPtrNotEqual), .filter = "*.distances");
