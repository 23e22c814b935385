#include "arithmetic/types.glsl"
#ifdef KIND_int64
#define T3 u64vec3
#else
#define T3 dvec3
#endif
