#version 450
// variant COUNT: 15 27 30 31
#include "limits/varyings.glsl"
layout(location = 0) flat in Varyings inputs;
layout(location = 0) out uvec4 answer;

void main()
{
    answer = uvec4(0);
    EACH answer = answer * 31u + inputs.v[i];
}
