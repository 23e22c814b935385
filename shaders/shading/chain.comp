#version 450
// target: vulkan1.1
// variant SCOPE: queue_family device
// The parties are workgroups. A write becomes available to its workgroup, and one invocation takes
// it further for all; visibility returns by the same two steps.
#include "shading/litmus.glsl"
#ifdef SCOPE_device
#define WITHIN gl_ScopeDevice
#else
#define WITHIN gl_ScopeQueueFamily
#endif
layout(binding = 0) nonprivate buffer Payloads { uint payloads[]; };
shared uint arrived;

void main()
{
    const int storage = gl_StorageSemanticsBuffer | gl_StorageSemanticsShared;
    uint me = gl_GlobalInvocationID.x, partner = me ^ distance;
    payloads[me] = me + salt;
    controlBarrier(gl_ScopeWorkgroup, gl_ScopeWorkgroup, storage, BOTH_WAYS);
    if (gl_LocalInvocationIndex == 37u)
        arrived = atomicAdd(counters[min(me, partner)], 1u, WITHIN, gl_StorageSemanticsBuffer, BOTH_WAYS);
    controlBarrier(gl_ScopeWorkgroup, gl_ScopeWorkgroup, storage, BOTH_WAYS);
    uint earlier = arrived, seen = 0u;
    if (earlier != 0u)
        seen = payloads[partner];
    results[me] = uvec4(earlier, seen, payloads[me ^ 63u], 0);
}
