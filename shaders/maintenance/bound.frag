#version 450
// variant READS: buffer sampler
#include "maintenance/bound.glsl"
layout(location = 0) out uvec4 result;

void main()
{
    result = BOUND;
}
