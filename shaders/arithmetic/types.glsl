// Enables every width; a module declares only the capabilities of the types that it uses.
// Values travel as pairs of 32-bit words, because narrow types in buffers are other features.
#extension GL_EXT_shader_explicit_arithmetic_types : require
#extension GL_EXT_spirv_intrinsics : require

#define JOIN_NOW(a, b) a##b
#define JOIN(a, b) JOIN_NOW(a, b)

// For a kind such as int8 or float64: its type, its signed type, and the ways in and out.
#define TYPE(kind) JOIN(type_, kind)
#define SIGNED(kind) JOIN(signed_, kind)
#define LOAD(kind) JOIN(load_, kind)
#define WORDS(kind) JOIN(words_, kind)

#define type_int8 uint8_t
#define signed_int8 int8_t
#define load_int8(w) uint8_t((w).x)
#define words_int8(v) uvec2(uint(v), 0)
#define type_int16 uint16_t
#define signed_int16 int16_t
#define load_int16(w) uint16_t((w).x)
#define words_int16(v) uvec2(uint(v), 0)
#define type_int32 uint
#define signed_int32 int
#define load_int32(w) (w).x
#define words_int32(v) uvec2(v, 0)
#define type_int64 uint64_t
#define signed_int64 int64_t
#define load_int64(w) packUint2x32(w)
#define words_int64(v) unpackUint2x32(v)
#define type_float16 float16_t
#define signed_float16 float16_t
#define load_float16(w) unpackFloat2x16((w).x).x
#define words_float16(v) uvec2(packFloat2x16(f16vec2(v, 0.0hf)), 0)
#define type_float32 float
#define signed_float32 float
#define load_float32(w) uintBitsToFloat((w).x)
#define words_float32(v) uvec2(floatBitsToUint(v), 0)
#define type_float64 double
#define signed_float64 double
#define load_float64(w) packDouble2x32(w)
#define words_float64(v) unpackDouble2x32(v)
