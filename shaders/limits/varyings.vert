#version 450
// variant COUNT: 15 27 30 31
#include "limits/varyings.glsl"
#include "common/fullscreen.glsl"
layout(location = 0) flat out Varyings outputs;
out gl_PerVertex { vec4 gl_Position; };

void main()
{
    EACH outputs.v[i] = uvec4(1, 2, 3, 4) + uint(4 * i + gl_InstanceIndex);
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
