// Moves a word, a vector of floats and a Boolean between lanes with MOVE.
#include "shading/lanes.glsl"

uvec4 operate(uint v)
{
    vec2 halves = vec2(v & 0xffffu, v >> 16);
    bool odd = v % 2u == 1u;
    return uvec4(MOVE(v), MOVE(halves), MOVE(odd));
}
