#version 450
// variant KIND: int64 float64
#include "arithmetic/wide.glsl"
#include "arithmetic/operands.glsl"
#include "probe/place.glsl"
layout(location = 0) flat out T3 wide; // takes two locations
layout(location = 2) flat out uint chosen;

void main()
{
    Operands w = operands[gl_VertexIndex];
    wide = T3(LOAD(KIND)(w.a), LOAD(KIND)(w.b), LOAD(KIND)(w.c));
    chosen = gl_VertexIndex % 3;
    gl_Position = pixel_centre(uvec2(gl_VertexIndex, operands.length()));
    gl_PointSize = 1.0;
}
