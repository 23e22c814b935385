// The types and buffers of cases/formats/work.h. A shader's KIND is that of the format's values.
#if defined(KIND_u64) || defined(KIND_i64)
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_image_int64 : require
#endif

#if defined(KIND_f)
#define TYPED(name) name
#elif defined(KIND_u)
#define TYPED(name) u##name
#elif defined(KIND_i)
#define TYPED(name) i##name
#elif defined(KIND_u64)
#define TYPED(name) u64##name
#elif defined(KIND_i64)
#define TYPED(name) i64##name
#endif

layout(local_size_x = 16) in;
layout(binding = 0) readonly buffer Places { vec4 places[]; };
layout(binding = 1) readonly buffer Inputs { TYPED(vec4) inputs[]; };
layout(binding = 2) writeonly buffer Results { TYPED(vec4) results[]; };
layout(push_constant) uniform Work { uint count, operation; };
