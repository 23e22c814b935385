#version 450
// target: vulkan1.2
// variant KIND: broadcast quad
// The source differs between subgroups.
#ifdef KIND_quad
#extension GL_KHR_shader_subgroup_quad : require
#define MOVE(x) subgroupQuadBroadcast(x, (argument + gl_SubgroupID) % 4u)
#else
#extension GL_KHR_shader_subgroup_ballot : require
#define MOVE(x) subgroupBroadcast(x, (argument + gl_SubgroupID) % gl_SubgroupSize)
#endif
#include "shading/moves.glsl"
