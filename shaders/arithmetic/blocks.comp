#version 450
// variant KIND: int64 float64
#include "arithmetic/wide.glsl"
#define MEMBERS { uint word; TYPE(KIND) scalar; T3 vector; }
layout(binding = 0) uniform Uniform MEMBERS from_uniform;
layout(binding = 1) readonly buffer Storage MEMBERS from_storage;
layout(push_constant) uniform Push MEMBERS from_push;
layout(binding = 2) writeonly buffer Results { TYPE(KIND) scalars[4]; T3 vectors[3]; };

void main()
{
    scalars[0] = from_uniform.scalar;
    scalars[1] = from_storage.scalar;
    scalars[2] = from_push.scalar;
    vectors = T3[](from_uniform.vector, from_storage.vector, from_push.vector);
}
