#version 450
// variant KIND: f u i
// variant FROM: buffer samples
#include "formats/work.glsl"

#ifdef FROM_buffer
layout(binding = 3) uniform TYPED(samplerBuffer) subject;
#define FETCH(place) texelFetch(subject, place.x)
#else
layout(binding = 3) uniform TYPED(sampler2DMS) subject;
#define FETCH(place) texelFetch(subject, place.xy, place.z)
#endif

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i < count)
        results[i] = FETCH(ivec4(places[i]));
}
