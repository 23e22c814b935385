#version 450
// target: vulkan1.1
// variant KIND: rotate clustered
#extension GL_KHR_shader_subgroup_rotate : require
#ifdef KIND_clustered
layout(constant_id = 2) const uint CLUSTER = 1u;
#define MOVE(x) subgroupClusteredRotate(x, argument, CLUSTER)
#else
#define MOVE(x) subgroupRotate(x, argument)
#endif
#include "shading/moves.glsl"
