#version 450
// variant VIA: uvec2 uint64
// Each invocation gets an address of its own, as an integer.
#extension GL_EXT_buffer_reference : require
#ifdef VIA_uvec2
#extension GL_EXT_buffer_reference_uvec2 : require
#define ADDRESS uvec2
#else
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#define ADDRESS uint64_t
#endif
layout(local_size_x = 32) in;
layout(buffer_reference, buffer_reference_align = 8) buffer Node { uvec2 link; uint stored, sum; };
layout(binding = 0) readonly buffer Addresses { ADDRESS addresses[]; };

void main()
{
    uint i = gl_LocalInvocationIndex;
    Node(addresses[i]).stored = i;
    atomicAdd(Node(addresses[i / 2u]).sum, i + 1u);
}
