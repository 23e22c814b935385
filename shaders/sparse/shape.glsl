// A request is (x, y, z or layer, level).
layout(binding = 0) readonly buffer Requests { ivec4 requests[]; };
#if defined(SHAPE_2d)
#define SAMPLER usampler2D
#define IMAGE uimage2D
#define AT(v) (v).xy
#define PLANE(v) (v).xy
#elif defined(SHAPE_array)
#define SAMPLER usampler2DArray
#define IMAGE uimage2DArray
#define AT(v) (v).xyz
#define PLANE(v) (v).xy
#else
#define SAMPLER usampler3D
#define IMAGE uimage3D
#define AT(v) (v).xyz
#define PLANE(v) (v).xyz
#endif
