#version 450
// variant KIND: f u i
// variant SHAPE: 1d 1d_array 2d 2d_array 3d cube
#include "formats/work.glsl"
#include "formats/shapes.glsl"
layout(binding = 3) uniform SAMPLER subject;

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i < count)
        results[i] = textureLod(subject, AT(places[i]), places[i].w);
}
