#version 450
// Each vertex is a point, in the column that its attribute names and the row of its instance.
// variant KIND: plain numbered captured
#ifdef KIND_numbered
#extension GL_ARB_shader_draw_parameters : require
#define DRAW gl_DrawIDARB
#else
#define DRAW 0
#endif
#include "pipelines/generated.glsl"
layout(location = 0) in uint column;
#ifdef KIND_captured
layout(location = 0, xfb_buffer = 0, xfb_offset = 0) flat out uvec4 seen;
#else
layout(location = 0) flat out uvec4 seen;
#endif

void main()
{
    seen = uvec4(gl_VertexIndex, sequence + (DRAW << 8), word, kept + SHADER);
    gl_Position = vec4((vec2(column, gl_InstanceIndex) + 0.5) / vec2(64, 2) - 1, 0, 1);
    gl_PointSize = 1;
}
