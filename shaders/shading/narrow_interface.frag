#version 450
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(location = 0) flat in u16vec4 u;
layout(location = 1) flat in i16vec4 i;
layout(location = 2) flat in f16vec4 f;
layout(location = 0) out u16vec4 halved;
layout(location = 1) out i16vec4 halved_signed;
layout(location = 2) out f16vec4 negated;

void main()
{
    halved = u16vec4(uvec4(u) >> 1);
    halved_signed = i16vec4(ivec4(i) >> 1);
    negated = f16vec4(-vec4(f));
}
