#version 450
// variant COUNT: 15 27 30 31
#include "limits/varyings.glsl"
layout(vertices = 3) out;
layout(location = 0) in Varyings inputs[];
layout(location = 0) out Varyings outputs[];
in gl_PerVertex { vec4 gl_Position; } gl_in[gl_MaxPatchVertices];
out gl_PerVertex { vec4 gl_Position; } gl_out[];

void main()
{
    EACH outputs[gl_InvocationID].v[i] = CHANGED(inputs[2 - gl_InvocationID].v[i]);
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}
