#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_atomic_int64 : require
#ifdef SIGN_signed
#define T int64_t
#else
#define T uint64_t
#endif
#define LOAD(words) T(packUint2x32(words))
#define WORDS(value) unpackUint2x32(uint64_t(value))
#include "storage/atomics.glsl"
