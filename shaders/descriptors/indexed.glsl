// Each invocation reads one element, and then a number of them in a loop.
#include "descriptors/elements.glsl"
layout(push_constant) uniform Push { uint first, stride, count, spacing, writes; };

// A non-uniform index needs this capability too, and glslang leaves it out. This is OpCopyObject.
spirv_instruction(capabilities = [DYNAMIC_INDEXING], id = 83) uint dynamic(uint index);

uvec4 probe(uint index)
{
#if defined(DIVERGENT)
    uint lane = index;
    bool leads = true;
#elif defined(STAGE_comp)
    uint lane = gl_WorkGroupID.x;
    bool leads = gl_LocalInvocationIndex == 0;
#else
    uint lane = 0;
#endif
    uint chosen = (dynamic(first) + lane * stride) % count, i = chosen * spacing, digest = 0;
#if defined(STAGE_comp) && defined(STORE)
    if (writes != 0 && chosen != 0) {
        if (leads && lane < count)
            STORE(i, 1000 + chosen);
        ADD(i, index);
    }
#endif
    for (uint k = 0; k <= lane % 3; k++) {
        uint other = (chosen + k + 1) % count * spacing;
        digest = digest * 31 + READ(other);
    }
    return uvec4(READ(i), digest, 0, 0);
}
