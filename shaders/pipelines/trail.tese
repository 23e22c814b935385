#version 450
#include "pipelines/trail.glsl"
layout(triangles) in;
layout(location = 0) flat in uint trail[];
layout(location = 0) flat out uint trail_out;

void main()
{
    trail_out = extended(trail[0]);
    gl_Position = vec4(gl_TessCoord.xy * 4 - 1, 0, 1);
}
