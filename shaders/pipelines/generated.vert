#version 450
// Each vertex is a point, in the column that its attribute names and the row of its instance.
#include "pipelines/generated.glsl"
layout(location = 0) in uint column;
layout(location = 0) flat out uvec4 seen;

void main()
{
    seen = uvec4(gl_VertexIndex, sequence, word, kept + SHADER);
    gl_Position = vec4((vec2(column, gl_InstanceIndex) + 0.5) / vec2(64, 2) - 1, 0, 1);
    gl_PointSize = 1;
}
