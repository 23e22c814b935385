// One KIND of atomics, which a feature of its own allows. OPERATE(prefix) carries out the requested
// operation on PLACE.
#if defined(KIND_unsigned) || defined(KIND_signed)
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_image_int64 : require
#define LOAD(words) T(packUint2x32(words))
#define WORDS(value) unpackUint2x32(uint64_t(value))
#else
#extension GL_EXT_shader_atomic_float : require
#extension GL_EXT_shader_atomic_float2 : require
#define T float
#define FORMAT r32f
#define IMAGE(shape) image##shape
#define LOAD(words) uintBitsToFloat((words).x)
#define WORDS(value) uvec2(floatBitsToUint(value), 0)
#endif

#if defined(KIND_unsigned)
#define T uint64_t
#define FORMAT r64ui
#define IMAGE(shape) u64image##shape
#elif defined(KIND_signed)
#define T int64_t
#define FORMAT r64i
#define IMAGE(shape) i64image##shape
#endif
#include "storage/atomic_requests.glsl"

#if defined(KIND_add)
#define OPERATE(prefix) return prefix##Add(PLACE, operand);
#elif defined(KIND_minmax)
#define OPERATE(prefix) \
    if (operation == 1) \
        return prefix##Min(PLACE, operand); \
    return prefix##Max(PLACE, operand);
#elif defined(KIND_exchange)
#define OPERATE(prefix) \
    if (operation == 6) \
        return prefix##Exchange(PLACE, operand); \
    if (operation == 8) \
        return prefix##Load(PLACE, SCOPE, 0, gl_SemanticsRelaxed); \
    prefix##Store(PLACE, operand, SCOPE, 0, gl_SemanticsRelaxed); \
    return operand;
#else
#define OPERATE(prefix) \
    switch (operation) { COMMON_OPERATIONS(prefix, SCOPE, 0) } \
    imageStore(PLACE, T(1).xxxx * operand); \
    return operand;
#endif
