// For TYPE_float, TYPE_uint or TYPE_int: the texel's type, the names of image types, and its bits.
#if defined(TYPE_uint)
#define T4 uvec4
#define TYPED(name) u##name
#elif defined(TYPE_int)
#define T4 ivec4
#define TYPED(name) i##name
#endif

#ifdef T4
#define FROM_BITS(bits) T4(bits)
#define TO_BITS(texel) uvec4(texel)
#else
#define TYPED(name) name
#define FROM_BITS(bits) uintBitsToFloat(bits)
#define TO_BITS(texel) floatBitsToUint(texel)
#endif
