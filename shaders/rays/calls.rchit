#version 460
// target: vulkan1.1spv1.4
#include "rays/calls.glsl"
layout(location = 0) rayPayloadInEXT Chain chain;

void main()
{
    chain.value = step(chain, 1);
}
