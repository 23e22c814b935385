#version 450
#include "common/fullscreen.glsl"
layout(location = 0) flat out uint count;

void main()
{
    count = uint(gl_InstanceIndex);
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
