#version 450
// variant SHAPE: 1d 1d_array 2d 2d_array cube
// The w of a place is the reference value.
#define KIND_f
#include "formats/work.glsl"

#if defined(SHAPE_1d)
layout(binding = 3) uniform sampler1DShadow subject;
#define COMPARE(place) textureLod(subject, place.xyw, 0.0)
#elif defined(SHAPE_1d_array)
layout(binding = 3) uniform sampler1DArrayShadow subject;
#define COMPARE(place) textureLod(subject, place.xzw, 0.0)
#elif defined(SHAPE_2d)
layout(binding = 3) uniform sampler2DShadow subject;
#define COMPARE(place) textureLod(subject, place.xyw, 0.0)
#elif defined(SHAPE_2d_array)
layout(binding = 3) uniform sampler2DArrayShadow subject;
#define COMPARE(place) textureGrad(subject, place, vec2(0), vec2(0))
#else
layout(binding = 3) uniform samplerCubeShadow subject;
#define COMPARE(place) textureGrad(subject, place, vec3(0), vec3(0))
#endif

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i < count)
        results[i] = vec4(COMPARE(places[i]), 0, 0, 1);
}
