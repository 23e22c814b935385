#version 450
// variant SHAPE: points line_strip triangle_strip
// Each of two invocations emits strips of 5, 1 and 4 vertices, tagged 2 * primitive + invocation.
#include "draws/capture.glsl"

layout(points, invocations = 2) in;
layout(SHAPE, max_vertices = 10) out;
RECORD(0, vertex, tag);

void main()
{
    for (uint i = 0; i < 10; i++) {
        gl_Position = place_apart(i);
        vertex = i;
        tag = uint(2 * gl_PrimitiveIDIn + gl_InvocationID);
        EmitVertex();
        if (i == 4 || i == 5)
            EndPrimitive();
    }
}
