#version 450
#include "probe/place.glsl"

layout(triangles) in;
layout(location = 0) in uvec4 summary[];
layout(location = 0) flat out uvec4 result;

void main()
{
    result = summary[0];
    gl_Position = around_pixel(uvec2(result.x / 8 % 64, 64), gl_TessCoord);
}
