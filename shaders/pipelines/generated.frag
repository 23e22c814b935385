#version 450
#include "pipelines/generated.glsl"
layout(location = 0) flat in uvec4 seen;
layout(location = 0) out uvec4 result;

void main()
{
    result = seen + uvec4(0, 0, word << 16, SHADER << 4);
}
