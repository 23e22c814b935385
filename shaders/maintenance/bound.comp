#version 450
// variant READS: buffer sampler
#include "maintenance/bound.glsl"
layout(set = 0, binding = 0) writeonly buffer Result { uvec4 result; };

void main()
{
    result = BOUND;
}
