#version 450
// Turns two opposite corners into a grid of 3 by 3 quads.
layout(vertices = 2) out;

void main()
{
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    gl_TessLevelOuter = float[](3.0, 3.0, 3.0, 3.0);
    gl_TessLevelInner = float[](3.0, 3.0);
}
