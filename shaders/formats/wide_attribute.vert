#version 450
// variant KIND: f64 u64 i64
// variant COUNT: 1 2 3 4
// Instances 0 and 1 each send half of a 64-bit attribute to a pixel. A shader may not declare more
// components than the format has.
#extension GL_EXT_shader_explicit_arithmetic_types : require
#include "probe/place.glsl"

#if defined(KIND_f64)
#define SCALAR double
#define VECTOR(count) dvec##count
#define WORDS unpackDouble2x32
#elif defined(KIND_u64)
#define SCALAR uint64_t
#define VECTOR(count) u64vec##count
#define WORDS unpackUint2x32
#else
#define SCALAR int64_t
#define VECTOR(count) i64vec##count
#define WORDS unpackInt2x32
#endif

layout(push_constant) uniform Row { uint pixels; };
layout(location = 0) flat out uvec4 words;
#if COUNT == 1
layout(location = 0) in SCALAR value;
#define FILL , 0, 0, 1
#elif COUNT == 2
layout(location = 0) in VECTOR(2) value;
#define FILL , 0, 1
#elif COUNT == 3
layout(location = 0) in VECTOR(3) value;
#define FILL , 1
#else
layout(location = 0) in VECTOR(4) value;
#define FILL
#endif

void main()
{
    VECTOR(4) whole = VECTOR(4)(value FILL);
    VECTOR(2) pair = gl_InstanceIndex == 0 ? whole.xy : whole.zw;
    words = uvec4(WORDS(pair.x), WORDS(pair.y));
    gl_Position = pixel_centre(uvec2(2 * gl_VertexIndex + gl_InstanceIndex, pixels));
    gl_PointSize = 1.0;
}
