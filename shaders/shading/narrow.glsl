// An Item is 16 numbers of BITS bits with no padding, under std140 as under std430.
#pragma use_storage_buffer
#ifdef BITS_8
#extension GL_EXT_shader_8bit_storage : require
#define U1 uint8_t
#define I1 int8_t
#define I3 i8vec3
struct Item { uint8_t a; int8_t b; u8vec2 c; i8vec3 d; uint8_t e; u8vec4 f; i8vec4 g; };
#define LAST(g) uvec4(ivec4(g))
#else
#extension GL_EXT_shader_16bit_storage : require
#define U1 uint16_t
#define I1 int16_t
#define I3 i16vec3
struct Item { uint16_t a; int16_t b; u16vec2 c; i16vec3 d; uint16_t e; u16vec4 f; f16vec4 g; };
#define LAST(g) floatBitsToUint(vec4(g))
#endif
