#version 450
// variant SHAPE: 2d array 3d
#include "sparse/shape.glsl"
layout(binding = 1, r32ui) uniform IMAGE image;

void main()
{
    uint index = gl_WorkGroupID.x;
    if (index % 2 == 0)
        imageStore(image, AT(requests[index]), uvec4(~index));
    else
        imageAtomicAdd(image, AT(requests[index]), index);
}
