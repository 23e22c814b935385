#version 450
// variant KIND: f u i
// Sends attribute 0 to the pixel of its vertex.
#include "probe/place.glsl"

layout(push_constant) uniform Row { uint pixels; };
layout(location = 0) flat out uvec4 words;
#if defined(KIND_f)
layout(location = 0) in vec4 value;
#define WORDS floatBitsToUint
#elif defined(KIND_u)
layout(location = 0) in uvec4 value;
#define WORDS uvec4
#else
layout(location = 0) in ivec4 value;
#define WORDS uvec4
#endif

void main()
{
    words = WORDS(value);
    gl_Position = pixel_centre(uvec2(gl_VertexIndex, pixels));
    gl_PointSize = 1.0;
}
