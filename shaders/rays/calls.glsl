// Chains of shaders, for cases/rays/calls.c. Each mixes its record into the value before and after
// its own call, and a bit of the path chooses the shader that comes next.
#extension GL_EXT_ray_tracing : require
struct Chain { uint value, path, traces, calls; };
layout(constant_id = 0) const uint GROUP = 0;
layout(shaderRecordEXT) buffer Record { uint record; };
layout(set = 2, binding = 0) uniform accelerationStructureEXT structures[2];
layout(push_constant) uniform Push { vec4 origin, direction; uint traces, calls; };
layout(location = 1) callableDataEXT Chain called;
#ifndef STAGE_rcall
layout(location = 1) rayPayloadEXT Chain traced;
#endif

uint step(Chain chain, uint stage)
{
    const uint before = chain.value * 31 + (record | GROUP << 16 | stage << 20) + gl_LaunchIDEXT.x;
    const uint choice = chain.path % 4, path = chain.path >> 2 | chain.path << 30;
    uint value = before;
#ifndef STAGE_rcall
    if (chain.traces > 0) {
        // An empty mask makes it a miss.
        traced = Chain(value, path, chain.traces - 1, chain.calls);
        traceRayEXT(structures[0], gl_RayFlagsOpaqueEXT, choice < 2 ? 0xff : 0, choice, 0, choice, origin.xyz,
                    origin.w, direction.xyz, direction.w, 1);
        value = traced.value;
    } else
#endif
    if (chain.calls > 0) {
        called = Chain(value, path, 0, chain.calls - 1);
        executeCallableEXT(choice, 1);
        value = called.value;
    }
    return value * 17 + before;
}
