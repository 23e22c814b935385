#version 450
#extension GL_EXT_shader_explicit_arithmetic_types : require
#include "probe/place.glsl"
layout(location = 0) in u16vec4 u;
layout(location = 1) in i16vec4 i;
layout(location = 2) in f16vec4 f;
layout(location = 0) flat out u16vec4 u_out;
layout(location = 1) flat out i16vec4 i_out;
layout(location = 2) flat out f16vec4 f_out;

void main()
{
    u_out = u16vec4(uvec4(u).wzyx);
    i_out = i16vec4(ivec4(i).wzyx);
    f_out = f16vec4(vec4(f).wzyx);
    gl_Position = pixel_centre(uvec2(gl_VertexIndex, 16));
    gl_PointSize = 1.0;
}
