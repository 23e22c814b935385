// The requests of cases/storage/atomic_scene.h. The includer defines T, LOAD and WORDS for the type
// before this file, and perform() after it.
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
#ifdef IN_PAYLOAD
taskPayloadSharedEXT T shared_cells[32];
#else
shared T shared_cells[32];
#endif
#define CELL shared_cells[cell % 32]
#define SCOPE gl_ScopeWorkgroup
#else
#define CELL cells[cell]
#define SCOPE gl_ScopeDevice
#endif

T perform(uint cell, T operand, T comparand);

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
