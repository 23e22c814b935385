/* Broken geometry and tessellation stages, distances, multiview and draw parameters. */
#include "tests/layer/fault.h"

#define GEOMETRY VK_SHADER_STAGE_GEOMETRY_BIT
#define CONTROL VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT
#define EVALUATION VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT
#define FRAGMENT VK_SHADER_STAGE_FRAGMENT_BIT
#define MODE(from, to)                                                                             \
    .swaps = {{SWAP_EXECUTION_MODE, SpvExecutionMode##from, SpvExecutionMode##to}}
#define BUILT_IN(from, to) .swaps = {{SWAP_BUILT_IN, SpvBuiltIn##from, SpvBuiltIn##to}}

static bool is_built_in(struct spirv *module, uint32_t pointer, SpvBuiltIn built_in)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpDecorate && at->operands[0] == pointer &&
            at->operands[1] == SpvDecorationBuiltIn && at->operands[2] == built_in)
            return true;
    return false;
}

/* The fault's value holds a built-in, and above it the bits of that integer that survive. */
#define MASKED(built_in, bits)                                                                     \
    .spirv = mask_built_in, .value = SpvBuiltIn##built_in | (int64_t)(bits) << 32
static void mask_built_in(struct spirv *module)
{
    const SpvBuiltIn built_in = (SpvBuiltIn)(current_fault()->value & INT32_MAX);
    const uint64_t bits = (uint64_t)current_fault()->value >> 32;
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpLoad && is_built_in(module, at->operands[2], built_in)) {
            const uint32_t type = at->operands[0], result = at->operands[1];
            const uint32_t whole =
                spirv_compute(module, at, SpvOpLoad, type, OPERANDS(at->operands[2]));
            const uint32_t mask = spirv_constant(module, type, bits);
            spirv_replace(at, SpvOpBitwiseAnd, OPERANDS(type, result, whole, mask));
        } else if (at->op == SpvOpStore && is_built_in(module, at->operands[0], built_in)) {
            const uint32_t type = spirv_type_of(module, at->operands[1])->operands[0];
            const uint32_t mask = spirv_constant(module, type, bits);
            at->operands[1] =
                spirv_compute(module, at, SpvOpBitwiseAnd, type, OPERANDS(at->operands[1], mask));
        }
    }
}

/* Changes each scalar float that a shader stores through an access chain. In the shaders that these
 * faults are filtered to, those are distances and point sizes. */
#define FLOATS(operation, operand)                                                                 \
    .spirv = change_floats, .value = SpvOp##operation | (int64_t)(operand) << 32
static void change_floats(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpStore ||
            spirv_definition(module, at->operands[0])->op != SpvOpAccessChain)
            continue;
        const struct instruction *type = spirv_type_of(module, at->operands[1]);
        if (type->op != SpvOpTypeFloat)
            continue;
        const uint32_t operand =
            spirv_constant(module, type->operands[0], (uint64_t)current_fault()->value >> 32);
        at->operands[1] = spirv_compute(module, at, (SpvOp)(current_fault()->value & INT32_MAX),
                                        type->operands[0], OPERANDS(at->operands[1], operand));
    }
}
#define TWO_TO_THE(power) ((127 + (power)) << 23)

FAULT("geometryShader.strips_never_end", .swaps = {{SWAP_OPCODE, SpvOpEndPrimitive, REMOVED}},
      .filter = "*.output.*");
FAULT("geometryShader.sixteen_invocations", MASKED(InvocationId, 15), .stages = GEOMETRY,
      .filter = "*.invocations.points");
FAULT("geometryShader.layer_has_7_bits", MASKED(Layer, 127), .stages = GEOMETRY,
      .filter = "*.256_layers.*");
static void no_restart(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pInputAssemblyState->topology >= VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY)
        EDIT(info->pInputAssemblyState)->primitiveRestartEnable = VK_FALSE;
}
FAULT("geometryShader.adjacency_never_restarts", .graphics_pipeline = no_restart,
      .filter = "*adjacency.restart");

FAULT("tessellationShader.even_spacing_is_equal", MODE(SpacingFractionalEven, SpacingEqual),
      .filter = "*.vertices.*_even");
FAULT("tessellationShader.always_ccw", MODE(VertexOrderCw, VertexOrderCcw),
      .filter = "*.coverage.quads.equal.*");
static void no_origin(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pTessellationState)
        EDIT(info->pTessellationState)->pNext = NULL;
}
FAULT("tessellationShader.origin_ignored", .graphics_pipeline = no_origin,
      .filter = "*.lower_left.*");
FAULT("tessellationShader.primitive_id_has_8_bits", MASKED(PrimitiveId, 255), .stages = CONTROL,
      .filter = "*.uniform_levels.*");
FAULT("tessellationIsolines.odd_spacing_is_equal", MODE(SpacingFractionalOdd, SpacingEqual),
      .filter = "*.vertices.*_odd");
FAULT("tessellationIsolines.drawn_as_quads", MODE(Isolines, Quads), .filter = "*.lines.equal");
FAULT("tessellationPointMode.ignored",
      .swaps = {{SWAP_EXECUTION_MODE, SpvExecutionModePointMode, REMOVED}},
      .filter = "*.quads.equal");
FAULT("tessellationPointMode.even_spacing_is_odd",
      MODE(SpacingFractionalEven, SpacingFractionalOdd), .filter = "*.triangles.*_even");

FAULT("shaderTessellationAndGeometryPointSize.halved_by_geometry", FLOATS(FMul, TWO_TO_THE(-1)),
      .stages = GEOMETRY, .filter = "*.geometry");
FAULT("shaderTessellationAndGeometryPointSize.less_from_evaluation", FLOATS(FSub, TWO_TO_THE(1)),
      .stages = EVALUATION, .filter = "*.tessellation");

FAULT("shaderClipDistance.only_culls", BUILT_IN(ClipDistance, CullDistance),
      .filter = "*.vertex.triangle");
FAULT("shaderClipDistance.zero_is_outside", FLOATS(FSub, TWO_TO_THE(-12)), .stages = GEOMETRY,
      .filter = "*.geometry.triangle");
FAULT("shaderCullDistance.clips", BUILT_IN(CullDistance, ClipDistance),
      .filter = "*.each.vertex.triangle");
FAULT("shaderCullDistance.zero_is_outside", FLOATS(FSub, TWO_TO_THE(-12)), .stages = EVALUATION,
      .filter = "*.each.tessellation.triangle");

FAULT("multiview.view_index_has_2_bits", MASKED(ViewIndex, 3), .filter = "*.mask.gaps.*");
FAULT("multiview.no_view_index_in_fragments", MASKED(ViewIndex, 0), .stages = FRAGMENT,
      .filter = "*.view_index.fragment.*");
ARGUMENT_FAULT("multiview.first_instance_lost", CmdDrawIndexed, firstInstance = 0,
               .filter = "*.draw.indexed.*");
FAULT("multiview.clears_lost", .drops = "CmdClearAttachments", .filter = "*.clear.pair.*");
FAULT("multiviewGeometryShader.no_view_index", MASKED(ViewIndex, 0), .stages = GEOMETRY,
      .filter = "*.geometry.*");
FAULT("multiviewGeometryShader.view_index_has_2_bits", MASKED(ViewIndex, 3), .stages = GEOMETRY,
      .filter = "*.all.last.*");
FAULT("multiviewTessellationShader.no_view_index_in_control", MASKED(ViewIndex, 0),
      .stages = CONTROL, .filter = "*.control.*");
FAULT("multiviewTessellationShader.no_view_index_in_evaluation", MASKED(ViewIndex, 0),
      .stages = EVALUATION, .filter = "*.evaluation.*");

FAULT("shaderOutputLayer.has_7_bits", MASKED(Layer, 127), .filter = "*.core.*.256_layers.*");
FAULT("shaderOutputLayer.not_from_evaluation", MASKED(Layer, 0), .stages = EVALUATION,
      .filter = "*.evaluation.*");
FAULT("shaderOutputViewportIndex.has_3_bits", MASKED(ViewportIndex, 7),
      .filter = "*.core.vertex.*");
FAULT("shaderOutputViewportIndex.not_from_evaluation", MASKED(ViewportIndex, 0),
      .stages = EVALUATION, .filter = "*.evaluation.*");

FAULT("shaderDrawParameters.no_draw_index", MASKED(DrawIndex, 0), .filter = "*.multi_indirect.*");
FAULT("shaderDrawParameters.base_vertex_is_unsigned", MASKED(BaseVertex, INT32_MAX),
      .filter = "*.direct.indexed.*");
FAULT("shaderDrawParameters.base_instance_has_16_bits", MASKED(BaseInstance, 0xffff),
      .filter = "*.indirect.plain.*");
