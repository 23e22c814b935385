/* Faults of wide and float atomics, interlocks, quads, clocks, shared blocks and newer encodings.
 */
#include "tests/layer/core/accesses.h"
#include "tests/layer/fault.h"

#define NEWER .driver = "lavapipe-26"
#define SWAP(from, to) .swaps = {{SWAP_OPCODE, SpvOp##from, SpvOp##to}}
#define DROP(op) .swaps = {{SWAP_OPCODE, SpvOp##op, REMOVED}}

/* Each operation of the fault's kind returns its operand instead of what it found. */
static void return_operand(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != current_fault()->value ||
            spirv_definition(module, at->operands[0])->op != SpvOpTypeFloat)
            continue;
        spirv_compute(module, at, at->op, at->operands[0], at->operands + 2, 4);
        spirv_replace(at, SpvOpCopyObject,
                      OPERANDS(at->operands[0], at->operands[1], at->operands[5]));
    }
}

static void add_half_floats(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpAtomicFAddEXT)
            at->operands[5] = spirv_compute(module, at, SpvOpQuantizeToF16, at->operands[0],
                                            OPERANDS(at->operands[5]));
}

static void compare_magnitudes(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpAtomicFMinEXT)
            continue;
        const uint32_t word = spirv_type(module, SpvOpTypeInt, OPERANDS(32, 0));
        uint32_t bits = spirv_compute(module, at, SpvOpBitcast, word, OPERANDS(at->operands[5]));
        bits = spirv_compute(module, at, SpvOpBitwiseAnd, word,
                             OPERANDS(bits, spirv_constant(module, word, INT32_MAX)));
        at->operands[5] = spirv_compute(module, at, SpvOpBitcast, at->operands[0], OPERANDS(bits));
    }
}

#define RETURNS_OPERAND(op) .spirv = return_operand, .value = SpvOp##op
FAULT("shaderBufferFloat32Atomics.no_stores", DROP(AtomicStore), .filter = "*.fragment");
FAULT("shaderSharedFloat32Atomics.returns_new_value", RETURNS_OPERAND(AtomicExchange));
FAULT("shaderImageFloat32Atomics.returns_new_value", RETURNS_OPERAND(AtomicExchange),
      .filter = "*.cube");
FAULT("sparseImageFloat32Atomics.no_stores", DROP(AtomicStore), .filter = "*.resident.*.2d");
FAULT("shaderBufferFloat32AtomicAdd.half_precision", .spirv = add_half_floats,
      .filter = "*.compute");
FAULT("shaderSharedFloat32AtomicAdd.returns_operand", RETURNS_OPERAND(AtomicFAddEXT),
      .filter = "*AtomicAdd.add");
FAULT("shaderSharedFloat32AtomicAdd.half_precision_in_payload", .spirv = add_half_floats,
      .stages = VK_SHADER_STAGE_TASK_BIT_EXT, .filter = "*.payload.add");
FAULT("shaderImageFloat32AtomicAdd.half_precision", .spirv = add_half_floats,
      .filter = "*.texel_buffer");
FAULT("sparseImageFloat32AtomicAdd.returns_operand", RETURNS_OPERAND(AtomicFAddEXT),
      .filter = "*.resident.*.3d");
FAULT("shaderBufferFloat32AtomicMinMax.sign_lost", .spirv = compare_magnitudes,
      .filter = "*.vertex");
FAULT("shaderSharedFloat32AtomicMinMax.minimum_for_maximum", SWAP(AtomicFMaxEXT, AtomicFMinEXT),
      .filter = "*MinMax.minmax");
FAULT("shaderImageFloat32AtomicMinMax.sign_lost", .spirv = compare_magnitudes, .filter = "*.array");
FAULT("shaderImageInt64Atomics.unsigned_minimum", SWAP(AtomicSMin, AtomicUMin), NEWER,
      .filter = "*.signed.fragment");
FAULT("sparseImageInt64Atomics.signed_maximum", SWAP(AtomicUMax, AtomicSMax), NEWER,
      .filter = "*.texel_buffer.unsigned");

HOOK(CmdDraw, draw_triangles_backwards)
{
    for (; vertexCount >= 3; vertexCount -= 3)
        next.CmdDraw(commandBuffer, 3, instanceCount, firstVertex + vertexCount - 3, firstInstance);
}

FAULT("fragmentShaderPixelInterlock.unordered", .hooks.CmdDraw = draw_triangles_backwards, NEWER,
      .filter = "*.ordered.1x");
FAULT("fragmentShaderSampleInterlock.unordered", .hooks.CmdDraw = draw_triangles_backwards, NEWER,
      .filter = "*.ordered.4x");
FAULT("fragmentShaderSampleInterlock.image_writes_unseen", DROP(ImageWrite), NEWER,
      .filter = "*.unordered.1x");

FAULT("computeDerivativeGroupQuads.linear_groups", .filter = "*.derivatives.6x4x3.compute",
      .swaps = {{SWAP_EXECUTION_MODE, SpvExecutionModeDerivativeGroupQuadsKHR,
                 SpvExecutionModeDerivativeGroupLinearKHR}});
FAULT("computeDerivativeGroupLinear.x_for_y", SWAP(DPdyFine, DPdxFine),
      .filter = "*.derivatives.4x1x1.compute");

/* With a value, the clock counts down; without, it stands still. */
static void change_readings(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t *operands = at->operands;
        if (at->op != SpvOpReadClockKHR ||
            spirv_definition(module, operands[0])->op != SpvOpTypeVector)
            continue;
        const uint32_t time = spirv_compute(module, at, at->op, operands[0], OPERANDS(operands[2]));
        if (current_fault()->value)
            spirv_replace(at, SpvOpNot, OPERANDS(operands[0], operands[1], time));
        else
            spirv_replace(
                at, SpvOpCopyObject,
                OPERANDS(operands[0], operands[1], spirv_constant(module, operands[0], 5)));
    }
}

FAULT("shaderSubgroupClock.stopped", .spirv = change_readings, .filter = "*.fragment");
FAULT("shaderDeviceClock.counts_down", .spirv = change_readings, .value = true,
      .filter = "*.compute");

FAULT("shaderQuadControl.any_for_all", SWAP(GroupNonUniformQuadAllKHR, GroupNonUniformQuadAnyKHR),
      NEWER, .filter = "*.votes.compute");
FAULT("shaderQuadControl.no_helpers",
      .swaps = {{SWAP_EXECUTION_MODE, SpvExecutionModeRequireFullQuadsKHR, REMOVED}}, NEWER,
      .filter = "*.votes.fragment");

/* Only half of the lanes take part in a ballot, as if they had not met the others again. */
static void change_ballots(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t *operands = at->operands;
        if (at->op != SpvOpGroupNonUniformBallot)
            continue;
        const uint32_t ballot = spirv_compute(module, at, at->op, operands[0], operands + 2, 2);

        spirv_replace(at, SpvOpBitwiseAnd,
                      OPERANDS(operands[0], operands[1], ballot,
                               spirv_constant(module, operands[0], 0x0f0f0f0f)));
    }
}

FAULT("shaderMaximalReconvergence.halves_stay_apart", .spirv = change_ballots,
      .filter = "*.tangles");

/* The ballots in both arms of a selection become one, before it. */
static void hoist_ballots(struct spirv *module)
{
    struct instruction *selection = NULL;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpSelectionMerge || at->op == SpvOpFunction)
            selection = at->op == SpvOpFunction ? NULL : at;
        if (at->op == SpvOpGroupNonUniformBallot && selection) {
            spirv_insert(selection, at->op, at->operands, at->operand_count);
            at->op = SpvOpNop;
        }
    }
}

FAULT("shaderMaximalReconvergence.ballots_hoisted", .spirv = hoist_ballots, .filter = "*.tangles");

/* Arrays whose stride is the fault's value get padding. */
static void widen_strides(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpDecorate && at->operands[1] == SpvDecorationArrayStride &&
            at->operands[2] == current_fault()->value)
            at->operands[2] = at->operands[2] == 12 ? 16 : 2 * at->operands[2];
}

FAULT("workgroupMemoryExplicitLayout.column_major",
      .swaps = {{SWAP_DECORATION, SpvDecorationRowMajor, SpvDecorationColMajor}}, NEWER,
      .filter = "*.members");
FAULT("workgroupMemoryExplicitLayoutScalarBlockLayout.padded_triples", .spirv = widen_strides,
      .value = 12, NEWER);
FAULT("workgroupMemoryExplicitLayout8BitAccess.padded_bytes", .spirv = widen_strides, .value = 1,
      NEWER);
FAULT("workgroupMemoryExplicitLayout16BitAccess.padded_halves", .spirv = widen_strides, .value = 2,
      NEWER);

static void replicate_into_first_only(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t *operands = at->operands;
        if (at->op != SpvOpCompositeConstructReplicateEXT ||
            spirv_definition(module, operands[0])->op != SpvOpTypeStruct)
            continue;
        const uint32_t zero =
            spirv_constant(module, spirv_type_of(module, operands[2])->operands[0], 0);
        spirv_replace(at, SpvOpCompositeConstruct,
                      OPERANDS(operands[0], operands[1], operands[2], zero, zero));
    }
}

FAULT("shaderReplicatedComposites.first_member_only", .spirv = replicate_into_first_only);
FAULT("shaderReplicatedComposites.not_specialized",
      .swaps = {{SWAP_DECORATION, SpvDecorationSpecId, REMOVED}});

static bool refers_forward(const uint32_t *words, size_t count)
{
    for (size_t i = 5; i < count; i += words[i] >> 16)
        if ((words[i] & 0xffff) == SpvOpExtInstWithForwardRefsKHR)
            return true;
    return false;
}

HOOK(CreateShaderModule, refuse_forward_references)
{
    return refers_forward(pCreateInfo->pCode, pCreateInfo->codeSize / 4)
               ? VK_ERROR_UNKNOWN
               : PASS_ON(CreateShaderModule);
}

/* The driver gives up on the module without a word. */
static void lose_code_after_forward_reference(struct spirv *module)
{
    bool lost = false;
    for (EACH_INSTRUCTION(at, module)) {
        lost |= at->op == SpvOpExtInstWithForwardRefsKHR;
        if (lost && at->op == SpvOpStore)
            at->op = SpvOpNop;
    }
}

FAULT("shaderRelaxedExtendedInstruction.refused",
      .hooks.CreateShaderModule = refuse_forward_references);
FAULT("shaderRelaxedExtendedInstruction.empty_shader", .spirv = lose_code_after_forward_reference);
