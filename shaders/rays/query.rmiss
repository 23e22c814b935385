#version 460
// target: vulkan1.1spv1.4
#extension GL_EXT_ray_tracing : require
#include "rays/query.glsl"
layout(location = 0) rayPayloadInEXT uint shot_index;

void main()
{
    probe(shot_index);
}
