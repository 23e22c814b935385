#version 450
// variant COUNT: 15 27 30 31
#include "limits/varyings.glsl"
layout(triangles) in;
layout(location = 0) in Varyings inputs[];
layout(location = 0) flat out Varyings outputs;
in gl_PerVertex { vec4 gl_Position; } gl_in[gl_MaxPatchVertices];
out gl_PerVertex { vec4 gl_Position; };

void main()
{
    EACH outputs.v[i] = CHANGED(inputs[2].v[i]);
    gl_Position = mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord;
}
