#version 450
// target: vulkan1.1
// variant SCOPE: workgroup queue_family device
// Returns the partner's flag before this one is set, two reads of its counter, and one of ours.
#include "shading/litmus.glsl"
#if defined(SCOPE_device)
#define WITHIN gl_ScopeDevice
#elif defined(SCOPE_queue_family)
#define WITHIN gl_ScopeQueueFamily
#else
#define WITHIN gl_ScopeWorkgroup
#endif
#define RELAXED WITHIN, 0, gl_SemanticsRelaxed
layout(binding = 0) buffer Flags { uint flags[]; };

void main()
{
    uint me = gl_GlobalInvocationID.x, partner = me ^ distance;
    uint early = atomicLoad(flags[partner], WITHIN, gl_StorageSemanticsBuffer, gl_SemanticsAcquire);
    atomicStore(flags[me], 1u, WITHIN, gl_StorageSemanticsBuffer, gl_SemanticsRelease);

    atomicStore(counters[me], 1u, RELAXED);
    uint first = atomicLoad(counters[partner], RELAXED);
    atomicStore(counters[me], 2u, RELAXED);
    uint second = atomicLoad(counters[partner], RELAXED);
    results[me] = uvec4(early, first, second, atomicLoad(counters[me], RELAXED));
}
