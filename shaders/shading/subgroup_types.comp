#version 450
// target: vulkan1.1
// variant TYPE: int8 int16 int64 float16
// variant KIND: common integer optional
#extension GL_EXT_shader_explicit_arithmetic_types : require
#extension GL_EXT_shader_subgroup_extended_types_int8 : enable
#extension GL_EXT_shader_subgroup_extended_types_int16 : enable
#extension GL_EXT_shader_subgroup_extended_types_int64 : enable
#extension GL_EXT_shader_subgroup_extended_types_float16 : enable
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_KHR_shader_subgroup_shuffle : require
#extension GL_KHR_shader_subgroup_shuffle_relative : require
#extension GL_KHR_shader_subgroup_clustered : require
#extension GL_KHR_shader_subgroup_quad : require
#extension GL_KHR_shader_subgroup_vote : require
#include "shading/lanes.glsl"
#define WORDS(x) uvec2(int(x), int(x) >> 31)
#if defined(TYPE_int8)
#define T2 i8vec2
#define U2 u8vec2
#define MAKE(v) int8_t(v)
#elif defined(TYPE_int16)
#define T2 i16vec2
#define U2 u16vec2
#define MAKE(v) int16_t(v)
#elif defined(TYPE_int64)
#define T2 i64vec2
#define U2 u64vec2
#define MAKE(v) int64_t(packUint2x32(uvec2(~(v), (v) & 0xf0000003u)))
#undef WORDS
#define WORDS(x) unpackUint2x32(uint64_t(x))
#else
#define T2 f16vec2
#define MAKE(v) float16_t(int((v) % 16u) - 8)
#endif

T2 apply(T2 x)
{
#if defined(KIND_integer) && defined(U2)
    switch (argument) {
    case 0u: return subgroupMul(x | T2(1));
    case 1u: return subgroupInclusiveAnd(x);
    case 2u: return subgroupExclusiveOr(x);
    case 3u: return subgroupXor(x);
    case 4u: return T2(subgroupMin(U2(x)));
    }
    return T2(subgroupMax(U2(x)));
#elif defined(KIND_optional)
    switch (argument) {
    case 0u: return subgroupClusteredAdd(x, 4u);
    case 1u: return subgroupQuadSwapDiagonal(x);
    case 2u: return subgroupShuffleUp(x, 1u);
    }
    return T2(int(subgroupAllEqual(x.x)), int(subgroupAllEqual(subgroupBroadcastFirst(x))));
#else
    switch (argument) {
    case 0u: return subgroupAdd(x);
    case 1u: return subgroupExclusiveAdd(x);
    case 2u: return subgroupInclusiveMin(x);
    case 3u: return T2(subgroupMax(x.x), subgroupMax(x.y));
    case 4u: return subgroupBroadcastFirst(x);
    case 5u: return subgroupShuffle(x, (5u * gl_SubgroupInvocationID + 3u) % gl_SubgroupSize);
    }
    return subgroupShuffleXor(x, gl_SubgroupSize - 1u);
#endif
}

uvec4 operate(uint v)
{
    T2 result = apply(T2(MAKE(v), MAKE(v * 77u >> 3)));
    return uvec4(WORDS(result.x), WORDS(result.y));
}
