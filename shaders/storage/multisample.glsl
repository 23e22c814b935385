// What the two multisample shaders share. Images are 3 texels wide and 2 high.
#include "storage/numeric.glsl"
layout(push_constant) uniform Push { uint samples, operation; };

#define SAMPLE int(index % samples)
#define PLACE ivec3(index / samples % 3, index / samples / 3 % 2, index / samples / 6)
#ifdef SHAPE_array
#define AT PLACE
#define NAMED(kind) kind##2DMSArray
#else
#define AT PLACE.xy
#define NAMED(kind) kind##2DMS
#endif
#define TYPED_NOW(name) TYPED(name)
