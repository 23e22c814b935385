#version 450
// variant MODE: pixel_interlock_ordered pixel_interlock_unordered sample_interlock_ordered sample_interlock_unordered
#extension GL_ARB_fragment_shader_interlock : require
layout(MODE) in;
layout(location = 1) flat in float rectangle;
// Each cell counts its entries with plain loads and stores, which only the interlock makes safe.
layout(binding = 0) coherent buffer Logs { uint logs[]; };
layout(binding = 1, r32ui) coherent uniform uimage2D counts;
layout(push_constant) uniform Push { int width, samples, log_length; bool counts_in_image, discards; };

void append(int cell, uint mask)
{
    const ivec2 at = ivec2(int(gl_FragCoord.x) * samples + cell, gl_FragCoord.y);
    const int start = (at.y * width * samples + at.x) * log_length;
    const uint count = counts_in_image ? imageLoad(counts, at).x : logs[start];
    logs[start + 1 + min(int(count), log_length - 2)] = uint(rectangle) << 16 | mask;
    if (counts_in_image)
        imageStore(counts, at, uvec4(count + 1));
    else
        logs[start] = count + 1;
}

void main()
{
    const uint mask = gl_SampleMaskIn[0];
    // Invocations that never enter the section must not hold up or reorder the others.
    if (discards && (int(gl_FragCoord.x) + int(gl_FragCoord.y) + int(rectangle)) % 3 == 0)
        discard;
    beginInvocationInterlockARB();
#if defined(MODE_pixel_interlock_ordered) || defined(MODE_pixel_interlock_unordered)
    append(0, mask);
#else
    for (int i = 0; i < samples; i++)
        if ((mask >> i & 1) != 0)
            append(i, 1u << i);
#endif
    endInvocationInterlockARB();
}
