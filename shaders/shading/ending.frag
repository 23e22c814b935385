#version 450
// variant HOW: demote terminate
// A fragment ends in the round of a loop that its entry names, if the loop gets that far.
#ifdef HOW_demote
#extension GL_EXT_demote_to_helper_invocation : require
#define END demote
#else
#extension GL_EXT_terminate_invocation : require
#define END terminateInvocation
#endif
struct Entry { uint last_round, before, stored, atomic; };
layout(binding = 0) buffer Entries { Entry entries[]; };
layout(binding = 1, r32ui) writeonly uniform uimage2D marks;
layout(location = 0) out ivec4 color;

void end_if(bool ends)
{
    if (ends)
        END;
}

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int i = pixel.y * 16 + pixel.x;
    color = ivec4(1);
    entries[i].before = 1u;
    for (uint turn = 0u; turn < 3u; turn++) {
        end_if(entries[i].last_round == turn);
        atomicOr(entries[i].atomic, 1u << turn);
    }
    entries[i].stored = 1u;
    imageStore(marks, pixel, uvec4(1));
#ifdef HOW_demote
    float value = float(entries[i].last_round), helper = float(helperInvocationEXT());
    color = ivec4(1.0 + helper, round(vec3(dFdxFine(value), dFdyFine(value), abs(dFdxFine(helper)))));
#endif
}
