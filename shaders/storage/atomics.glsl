// Every integer operation, in memory and in 32-bit images.
#include "storage/atomic_requests.glsl"

// Instructions that GLSL lacks.
spirv_instruction(id = 232) T atomic_increment(spirv_by_reference T cell, int scope, int semantics);
spirv_instruction(id = 233) T atomic_decrement(spirv_by_reference T cell, int scope, int semantics);
spirv_instruction(id = 235) T atomic_subtract(spirv_by_reference T cell, int scope, int semantics, T value);

#define PLACE CELL
T in_memory(uint cell, T operand, T comparand)
{
    switch (operation) {
    COMMON_OPERATIONS(atomic, SCOPE, 0)
    case 10: PLACE = operand; return operand;
    case 11: return atomic_subtract(PLACE, SCOPE, 0, operand);
    case 12: return atomic_increment(PLACE, SCOPE, 0);
    default: return atomic_decrement(PLACE, SCOPE, 0);
    }
}
#undef PLACE

#ifdef FORMAT
layout(binding = 1, FORMAT) coherent uniform IMAGE(2D) image;
layout(binding = 2, FORMAT) coherent uniform IMAGE(Buffer) texels;

#define IN_IMAGE \
    switch (operation) { \
    COMMON_OPERATIONS(imageAtomic, gl_ScopeDevice, 0) \
    default: imageStore(PLACE, T4(operand)); return operand; \
    }

#define PLACE image, ivec2(cell % 16, cell / 16)
T in_image(uint cell, T operand, T comparand) { IN_IMAGE }
#undef PLACE
#define PLACE texels, int(cell)
T in_texel_buffer(uint cell, T operand, T comparand) { IN_IMAGE }
#endif

T perform(uint cell, T operand, T comparand)
{
#ifdef FORMAT
    if (target == 1)
        return in_image(cell, operand, comparand);
    if (target == 2)
        return in_texel_buffer(cell, operand, comparand);
#endif
    return in_memory(cell, operand, comparand);
}
