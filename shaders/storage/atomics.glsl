// The requests of cases/storage/atomics.c. The includer defines T, LOAD and WORDS for the type.
#extension GL_KHR_memory_scope_semantics : require
#extension GL_EXT_spirv_intrinsics : require
struct Request {
    uvec2 operand, comparand, old;
    uint cell, runs;
};
// One buffer, because a fragment shader may be limited to four resources with its attachment.
layout(binding = 0) coherent buffer Memory {
    Request requests[256];
    T cells[];
};
layout(push_constant) uniform Push { uint operation, target; };

// Instructions that GLSL lacks.
spirv_instruction(id = 232) T atomic_increment(spirv_by_reference T cell, int scope, int semantics);
spirv_instruction(id = 233) T atomic_decrement(spirv_by_reference T cell, int scope, int semantics);
spirv_instruction(id = 235) T atomic_subtract(spirv_by_reference T cell, int scope, int semantics, T value);

// `prefix` starts the names of the functions, and PLACE is their first arguments.
#define COMMON_OPERATIONS(prefix, scope, storage) \
    case 0: return prefix##Add(PLACE, operand); \
    case 1: return prefix##Min(PLACE, operand); \
    case 2: return prefix##Max(PLACE, operand); \
    case 3: return prefix##And(PLACE, operand); \
    case 4: return prefix##Or(PLACE, operand); \
    case 5: return prefix##Xor(PLACE, operand); \
    case 6: return prefix##Exchange(PLACE, operand); \
    case 7: return prefix##CompSwap(PLACE, comparand, operand); \
    case 8: return prefix##Load(PLACE, scope, storage, gl_SemanticsRelaxed); \
    case 9: prefix##Store(PLACE, operand, scope, storage, gl_SemanticsRelaxed); return operand;

#ifdef IN_SHARED
shared T shared_cells[32];
#define PLACE shared_cells[cell % 32]
#define SCOPE gl_ScopeWorkgroup
#else
#define PLACE cells[cell]
#define SCOPE gl_ScopeDevice
#endif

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

uvec4 probe(uint index)
{
#ifdef IN_SHARED
    shared_cells[index % 32] = cells[index];
    barrier();
#endif
    // A graphics stage may run more than once for an index.
    if (atomicAdd(requests[index].runs, 1) == 0)
        requests[index].old = WORDS(perform(requests[index].cell, LOAD(requests[index].operand),
                                            LOAD(requests[index].comparand)));
#ifdef IN_SHARED
    barrier();
    cells[index] = shared_cells[index % 32];
#endif
    return uvec4(index);
}
