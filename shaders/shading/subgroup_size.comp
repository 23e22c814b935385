#version 450
// target: vulkan1.1
// variant KIND: basic ballot
#extension GL_KHR_shader_subgroup_ballot : enable
#include "shading/lanes.glsl"

uvec4 operate(uint v)
{
#ifdef KIND_ballot
    return uvec4(subgroupElect(), gl_NumSubgroups, subgroupBallotBitCount(subgroupBallot(true)), subgroupBroadcastFirst(v));
#else
    return uvec4(subgroupElect(), gl_NumSubgroups, 0, 0);
#endif
}
