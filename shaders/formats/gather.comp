#version 450
// Takes each channel from a gather of its own, and each from another corner.
#define KIND_f
#include "formats/work.glsl"
layout(binding = 3) uniform sampler2D subject;

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i >= count)
        return;
    vec2 at = places[i].xy;
    results[i] = vec4(textureGather(subject, at, 0).x, textureGather(subject, at, 1).y,
                      textureGather(subject, at, 2).z, textureGather(subject, at, 3).w);
}
