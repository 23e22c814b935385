// The operands of cases/matrices/operands.h. Each subgroup has matrices of its own. Memory is words,
// whatever the components are, so that no feature for narrow storage is needed.
#extension GL_KHR_cooperative_matrix : require
#extension GL_KHR_memory_scope_semantics : require
#extension GL_KHR_shader_subgroup_basic : require
#extension GL_EXT_shader_explicit_arithmetic_types : require
#pragma use_vulkan_memory_model

#if defined(TYPES_f16_f16) || defined(TYPES_f16_f32)
#define FACTOR float16_t
#elif defined(TYPES_f32_f32)
#define FACTOR float
#elif defined(TYPES_u8_u32)
#define FACTOR uint8_t
#define SUM uint
#else
#define FACTOR int8_t
#define SUM int
#endif
#if defined(TYPES_f16_f16)
#define SUM float16_t
#elif !defined(SUM)
#define SUM float
#endif

layout(local_size_x_id = 0) in;
layout(constant_id = 1) const uint M = 16;
layout(constant_id = 2) const uint N = 16;
layout(constant_id = 3) const uint K = 16;
// Leaves one layout and one product, for sizes at which a driver may take long to compile more.
layout(constant_id = 4) const bool LEAN = false;
#define MatrixA coopmat<FACTOR, gl_ScopeSubgroup, M, K, gl_MatrixUseA>
#define MatrixB coopmat<FACTOR, gl_ScopeSubgroup, K, N, gl_MatrixUseB>
#define Sums coopmat<SUM, gl_ScopeSubgroup, M, N, gl_MatrixUseAccumulator>

// Rows or columns are `stride` words apart, and matrices `slot` words.
layout(binding = 0) readonly buffer Inputs { uint inputs[]; };
layout(binding = 1) buffer Outputs { uint outputs[]; };
layout(push_constant) uniform Push { uint operation, stride, slot; bool loads_columns, stores_columns; };

#define LOAD(matrix, operand) \
    if (!LEAN && loads_columns) \
        coopMatLoad(matrix, inputs, (gl_SubgroupID % 2 * 4 + operand) * slot, stride, gl_CooperativeMatrixLayoutColumnMajor); \
    else \
        coopMatLoad(matrix, inputs, (gl_SubgroupID % 2 * 4 + operand) * slot, stride, gl_CooperativeMatrixLayoutRowMajor)
// Where the subgroup size may vary, there may be more than two.
#define STORE(matrix) \
    if (gl_SubgroupID >= 2) \
        return; \
    if (!LEAN && stores_columns) \
        coopMatStore(matrix, outputs, gl_SubgroupID * slot, stride, gl_CooperativeMatrixLayoutColumnMajor); \
    else \
        coopMatStore(matrix, outputs, gl_SubgroupID * slot, stride, gl_CooperativeMatrixLayoutRowMajor)
