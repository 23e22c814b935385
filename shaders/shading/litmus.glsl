// Two parties each write a payload and then count themselves in. The second to arrive must see
// the payload of the first, so nobody waits.
#extension GL_KHR_memory_scope_semantics : require
#pragma use_vulkan_memory_model
layout(local_size_x = 64) in;
layout(binding = 1) buffer Counters { uint counters[]; };
layout(binding = 2) writeonly buffer Results { uvec4 results[]; };
layout(push_constant) uniform Push { uint distance, salt; };
#define RELEASE_AVAILABLE (gl_SemanticsRelease | gl_SemanticsMakeAvailable)
#define ACQUIRE_VISIBLE (gl_SemanticsAcquire | gl_SemanticsMakeVisible)
#define BOTH_WAYS (gl_SemanticsAcquireRelease | gl_SemanticsMakeAvailable | gl_SemanticsMakeVisible)
