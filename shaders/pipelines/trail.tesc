#version 450
#include "pipelines/trail.glsl"
layout(vertices = 3) out;
layout(location = 0) flat in uint trail[];
layout(location = 0) flat out uint trail_out[];

void main()
{
    trail_out[gl_InvocationID] = extended(trail[gl_InvocationID]);
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}
