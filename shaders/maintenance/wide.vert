#version 450
#include "common/fullscreen.glsl"
layout(location = 0) flat out uvec4 first;
layout(location = 1) flat out uvec3 second;
layout(location = 2) out vec4 third;

void main()
{
    first = uvec4(1, 2, 3, 4) + uint(gl_InstanceIndex);
    second = uvec3(5, 6, 7) + uint(gl_InstanceIndex);
    third = vec4(8, 9, 10, 11) + float(gl_InstanceIndex);
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
