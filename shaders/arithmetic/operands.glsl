// The inputs of cases/arithmetic/operands.h.
#include "arithmetic/types.glsl"
struct Operands {
    uvec2 a, b, c;
};
layout(binding = 0) readonly buffer Inputs { Operands operands[]; };
layout(push_constant) uniform Push { uint operation; };
