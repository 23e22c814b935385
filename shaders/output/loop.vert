#version 450
// Each triangle covers the viewport, and has a number of its own.
#include "common/fullscreen.glsl"

layout(location = 0) flat out uint number;

void main()
{
    gl_Position = fullscreen_corner(gl_VertexIndex);
    number = uint(gl_VertexIndex / 3 + 10 * gl_InstanceIndex);
}
