#version 450
// variant KIND: int64 float64
#include "arithmetic/wide.glsl"
layout(location = 0) flat in T3 wide;
layout(location = 2) flat in uint chosen;
layout(location = 0) out uvec4 result;

void main()
{
    result = uvec4(WORDS(KIND)(wide[chosen]), 0, 0);
}
