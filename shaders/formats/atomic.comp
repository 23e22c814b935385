#version 450
// variant KIND: f u i u64 i64
// variant SHAPE: 2d buffer
#include "formats/work.glsl"
#include "formats/shapes.glsl"

#if defined(KIND_f)
#define FORMAT r32f
#elif defined(KIND_u)
#define FORMAT r32ui
#elif defined(KIND_i)
#define FORMAT r32i
#elif defined(KIND_u64)
#define FORMAT r64ui
#else
#define FORMAT r64i
#endif
layout(binding = 3, FORMAT) uniform coherent IMAGE subject;

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i >= count)
        return;
    ivec4 place = ivec4(places[i]);
    if (operation == 0)
        results[i] = TYPED(vec4)(imageAtomicExchange(subject, AT(place), inputs[i].x));
#ifndef KIND_f
    else if (operation == 1)
        results[i] = TYPED(vec4)(imageAtomicMax(subject, AT(place), inputs[i].x));
    else
        results[i] = TYPED(vec4)(imageAtomicAdd(subject, AT(place), inputs[i].x));
#endif
}
