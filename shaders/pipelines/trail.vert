#version 450
#include "common/fullscreen.glsl"
#include "pipelines/trail.glsl"
layout(location = 0) flat out uint trail_out;

void main()
{
    trail_out = extended(0);
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
