/* Faults of subgroup features and of the memory model. */
#include "tests/layer/fault.h"

FAULT("shaderSubgroupExtendedTypes.unsigned_minimum",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformSMin, SpvOpGroupNonUniformUMin}},
      .filter = "*.int16");
FAULT("shaderSubgroupExtendedTypes.minimum_for_maximum",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformFMax, SpvOpGroupNonUniformFMin}},
      .filter = "*.float16");

static void broadcast_lane_zero(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpGroupNonUniformBroadcast || at->op == SpvOpGroupNonUniformQuadBroadcast)
            at->operands[4] =
                spirv_constant(module, spirv_type_of(module, at->operands[4])->operands[0], 0);
}
FAULT("subgroupBroadcastDynamicId.lane_zero", .spirv = broadcast_lane_zero,
      .filter = "*.broadcast");
FAULT("subgroupBroadcastDynamicId.quad_spans_subgroup",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformQuadBroadcast, SpvOpGroupNonUniformBroadcast}},
      .filter = "*.quad");

static void rotate_backwards(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpGroupNonUniformRotateKHR)
            at->operands[4] = spirv_compute(module, at, SpvOpSNegate,
                                            spirv_type_of(module, at->operands[4])->operands[0],
                                            OPERANDS(at->operands[4]));
}

static void ignore_clusters(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpGroupNonUniformRotateKHR)
            at->operand_count = 5;
}
FAULT("shaderSubgroupRotate.backwards", .spirv = rotate_backwards);
FAULT("shaderSubgroupRotate.exclusive_or",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformRotateKHR, SpvOpGroupNonUniformShuffleXor}});
FAULT("shaderSubgroupRotateClustered.backwards", .spirv = rotate_backwards);
FAULT("shaderSubgroupRotateClustered.whole_subgroup", .spirv = ignore_clusters);

FAULT("subgroupSizeControl.requirement_ignored", .reports = {{"minSubgroupSize", 2}},
      .filter = "*.required_size");
FAULT("subgroupSizeControl.varies_too_far",
      .reports = {{"minSubgroupSize", 64}, {"maxSubgroupSize", 64}}, .filter = "*.varying_size");

/* Subgroups claim twice the lanes that are launched. */
static void double_size(struct spirv *module)
{
    uint32_t size = 0;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpDecorate && at->operands[1] == SpvDecorationBuiltIn &&
            at->operands[2] == SpvBuiltInSubgroupSize)
            size = at->operands[0];
        if (at->op != SpvOpLoad || at->operands[2] != size)
            continue;
        const uint32_t real = spirv_compute(module, at, SpvOpLoad, at->operands[0], OPERANDS(size));
        spirv_replace(at, SpvOpIAdd, OPERANDS(at->operands[0], at->operands[1], real, real));
    }
}
FAULT("computeFullSubgroups.half_empty", .spirv = double_size, .reports = {{"maxSubgroupSize", 64}},
      .filter = "*.varying_size");
FAULT("computeFullSubgroups.miscounted_subgroups",
      .swaps = {{SWAP_BUILT_IN, SpvBuiltInNumSubgroups, SpvBuiltInSubgroupSize}},
      .filter = "*.default_size");

/* The payload is the first store with memory operands. It sinks past the release. */
static void sink_payload(struct spirv *module)
{
    struct instruction *store = NULL;
    for (EACH_INSTRUCTION(at, module)) {
        if (!store && at->op == SpvOpStore && at->operand_count > 2)
            store = at;
        if (store && at->op == SpvOpReturn) {
            spirv_insert(at, SpvOpStore, store->operands, store->operand_count);
            store->op = SpvOpNop;
            return;
        }
    }
}

static void split_atomics(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpAtomicIAdd)
            continue;
        const uint32_t *o = at->operands;
        const uint32_t old = spirv_compute(module, at, SpvOpLoad, o[0], OPERANDS(o[2]));
        const uint32_t sum = spirv_compute(module, at, SpvOpIAdd, o[0], OPERANDS(old, o[5]));
        spirv_insert(at, SpvOpStore, OPERANDS(o[2], sum));
        spirv_replace(at, SpvOpCopyObject, OPERANDS(o[0], o[1], old));
    }
}
FAULT("vulkanMemoryModel.late_release", .spirv = sink_payload, .filter = "*.queue_family.fence");
FAULT("vulkanMemoryModel.divisible_atomics", .spirv = split_atomics, .filter = "*.shared.atomic");
FAULT("vulkanMemoryModelDeviceScope.late_release", .spirv = sink_payload, .filter = "*.coherent");
FAULT("vulkanMemoryModelDeviceScope.divisible_atomics", .spirv = split_atomics,
      .filter = "*.atomic");
FAULT("vulkanMemoryModelAvailabilityVisibilityChains.late_release", .spirv = sink_payload);
FAULT("vulkanMemoryModelAvailabilityVisibilityChains.no_barriers",
      .swaps = {{SWAP_OPCODE, SpvOpControlBarrier, REMOVED}});

FAULT("shaderSubgroupExtendedTypes.signed_maximum",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformUMax, SpvOpGroupNonUniformSMax}},
      .filter = "*.int8.integer");
FAULT("shaderSubgroupExtendedTypes.shuffles_down",
      .swaps = {{SWAP_OPCODE, SpvOpGroupNonUniformShuffleUp, SpvOpGroupNonUniformShuffleDown}},
      .filter = "*.int64.neighbours");
FAULT("shaderSubgroupRotate.backwards_in_fragments", .spirv = rotate_backwards,
      .stages = VK_SHADER_STAGE_FRAGMENT_BIT, .filter = "*.fragment");

/* The first atomic store is hoisted above the acquiring load before it. */
static void hoist_release(struct spirv *module)
{
    struct instruction *load = NULL;
    for (EACH_INSTRUCTION(at, module)) {
        if (!load && at->op == SpvOpAtomicLoad)
            load = at;
        if (load && at->op == SpvOpAtomicStore) {
            for (struct instruction *moved = load->following; moved != at->following;
                 moved = moved->following) {
                spirv_insert(load, moved->op, moved->operands, moved->operand_count);
                moved->op = SpvOpNop;
            }
            return;
        }
    }
}
FAULT("vulkanMemoryModel.store_overtakes_acquire", .spirv = hoist_release,
      .filter = "*.orders.workgroup");
