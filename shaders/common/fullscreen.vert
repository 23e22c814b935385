#version 450
#include "common/fullscreen.glsl"

void main()
{
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
