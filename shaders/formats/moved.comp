#version 450
// Operation 0 gathers green; 1 samples with an offset.
#define KIND_f
#include "formats/work.glsl"
layout(binding = 3) uniform sampler2D subject;

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i < count)
        results[i] = operation == 0 ? textureGather(subject, places[i].xy, 1)
                                    : textureLodOffset(subject, places[i].xy, 0.0, ivec2(-5, 3));
}
