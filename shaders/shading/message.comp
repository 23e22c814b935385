#version 450
// target: vulkan1.1
// variant SCOPE: shared workgroup queue_family device
// variant SYNC: atomic fence coherent
#include "shading/litmus.glsl"
#if defined(SCOPE_device)
#define WITHIN gl_ScopeDevice
#define COHERENT devicecoherent
#elif defined(SCOPE_queue_family)
#define WITHIN gl_ScopeQueueFamily
#define COHERENT queuefamilycoherent
#else
#define WITHIN gl_ScopeWorkgroup
#define COHERENT workgroupcoherent
#endif

#ifdef SCOPE_shared
#define STORAGE gl_StorageSemanticsShared
#define AT(i) (i) % 64u
shared uint payloads[64];
#else
#define STORAGE gl_StorageSemanticsBuffer
#define AT(i) i
#ifdef SYNC_coherent
layout(binding = 0) COHERENT buffer Payloads { uint payloads[]; };
#else
layout(binding = 0) nonprivate buffer Payloads { uint payloads[]; };
#endif
#endif

void main()
{
    uint me = gl_GlobalInvocationID.x, partner = me ^ distance, pair = min(me, partner);
    payloads[AT(me)] = me + salt;
#if defined(SYNC_atomic)
    uint earlier = atomicAdd(counters[pair], 1u, WITHIN, STORAGE, BOTH_WAYS);
#elif defined(SYNC_coherent)
    uint earlier = atomicAdd(counters[pair], 1u, WITHIN, STORAGE, gl_SemanticsAcquireRelease);
#else
    memoryBarrier(WITHIN, STORAGE | gl_StorageSemanticsBuffer, RELEASE_AVAILABLE);
    uint earlier = atomicAdd(counters[pair], 1u, WITHIN, 0, gl_SemanticsRelaxed);
    memoryBarrier(WITHIN, STORAGE | gl_StorageSemanticsBuffer, ACQUIRE_VISIBLE);
#endif
    uint seen = 0u;
    if (earlier != 0u)
        seen = payloads[AT(partner)];
    results[me] = uvec4(earlier, seen, 0, 0);
}
