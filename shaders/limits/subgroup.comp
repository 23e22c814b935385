#version 450
// target: vulkan1.1
// variant KIND: basic vote arithmetic ballot shuffle shuffle_relative clustered quad
// Each invocation says where it is, and what four operations gave for its value.
#extension GL_KHR_shader_subgroup_basic : require
#extension GL_KHR_shader_subgroup_vote : enable
#extension GL_KHR_shader_subgroup_arithmetic : enable
#extension GL_KHR_shader_subgroup_ballot : enable
#extension GL_KHR_shader_subgroup_shuffle : enable
#extension GL_KHR_shader_subgroup_shuffle_relative : enable
#extension GL_KHR_shader_subgroup_clustered : enable
#extension GL_KHR_shader_subgroup_quad : enable
layout(local_size_x = 128) in;

struct Lane { uint value, subgroup, lane, size; uvec4 results; };
layout(binding = 0) buffer Lanes { Lane lanes[]; };

uvec4 operate(uint v, uint lane)
{
#if defined(KIND_basic)
    return uvec4(subgroupElect(), gl_NumSubgroups, 0, 0);
#elif defined(KIND_vote)
    return uvec4(subgroupAll(v % 16u != 0u), subgroupAny(v % 16u == 1u), subgroupAllEqual(v), subgroupAllEqual(gl_SubgroupID));
#elif defined(KIND_arithmetic)
    return uvec4(subgroupAdd(v), subgroupInclusiveMin(v), subgroupExclusiveXor(v), subgroupMul(v | 1u));
#elif defined(KIND_ballot)
    uvec4 odd = subgroupBallot(v % 2u == 1u);
    return uvec4(subgroupBallotBitCount(odd), subgroupBallotExclusiveBitCount(odd), subgroupBroadcastFirst(v), subgroupInverseBallot(odd));
#elif defined(KIND_shuffle)
    return uvec4(subgroupShuffle(v, (5u * lane + 3u) % gl_SubgroupSize), subgroupShuffleXor(v, gl_SubgroupSize - 1u), 0, 0);
#elif defined(KIND_shuffle_relative)
    return uvec4(subgroupShuffleUp(v, 1u), subgroupShuffleDown(v, 2u), 0, 0);
#elif defined(KIND_clustered)
    return uvec4(subgroupClusteredAdd(v, 1u), gl_SubgroupSize < 2u ? v : subgroupClusteredMax(v, 2u),
                 gl_SubgroupSize < 4u ? v : subgroupClusteredXor(v, 4u), 0);
#else
    return uvec4(subgroupQuadSwapHorizontal(v), subgroupQuadSwapVertical(v), subgroupQuadSwapDiagonal(v), subgroupQuadBroadcast(v, 2u));
#endif
}

void main()
{
    uint value = lanes[gl_LocalInvocationIndex].value;
    lanes[gl_LocalInvocationIndex] =
        Lane(value, gl_SubgroupID, gl_SubgroupInvocationID, gl_SubgroupSize, operate(value, gl_SubgroupInvocationID));
}
