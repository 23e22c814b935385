// Binding 1 seen as an array of each shape in cases/robustness/shapes.c, for components of BITS.
// ARRAY(type, name, stride) declares one. Narrow types are only ever stored and converted.
#if BITS == 8
#extension GL_EXT_shader_8bit_storage : require
#define T1 uint8_t
#define T2 u8vec2
#define T3 u8vec3
#define T4 u8vec4
#elif BITS == 16
#extension GL_EXT_shader_16bit_storage : require
#define T1 uint16_t
#define T2 u16vec2
#define T3 u16vec3
#define T4 u16vec4
#elif BITS == 32
#define T1 uint
#define T2 uvec2
#define T3 uvec3
#define T4 uvec4
#else
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#define T1 uint64_t
#define T2 u64vec2
#define T3 u64vec3
#define T4 u64vec4
#endif
#include "robustness/requests.glsl"

struct Record { T1 first; T2 pair; T4 quad; };

ARRAY(T1, scalars, 32)
ARRAY(T2, pairs, 32)
ARRAY(T3, triples, 32)
ARRAY(T4, quads, 32)
#if BITS >= 32
ARRAY(Record, records, 64)
#endif
#if BITS == 32
ARRAY(mat2x4, columns, 32)
ARRAY(layout(row_major) mat4x2, rows, 32)
#endif
