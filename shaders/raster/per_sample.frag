#version 450
// variant USES: id position qualifier frag_coord mask discard at_sample at_offset at_centroid
// `place` is the position in pixels; each variant shows where it was taken, or for which sample.
#ifdef USES_qualifier
layout(location = 0) sample in vec4 place;
#else
layout(location = 0) in vec4 place;
#endif
layout(location = 0) out vec4 shown;

void main()
{
    vec2 pixel = floor(gl_FragCoord.xy);
    shown = vec4(0, 0, 0, 1);
#if defined(USES_id)
    shown.xy = vec2(gl_SampleID, gl_SampleMaskIn[0]);
#elif defined(USES_position)
    shown.xy = gl_SamplePosition;
#elif defined(USES_qualifier)
    shown.xy = place.xy - pixel;
#elif defined(USES_frag_coord)
    shown.xy = gl_FragCoord.xy - pixel;
#elif defined(USES_mask)
    shown.x = float(gl_SampleMaskIn[0]);
#elif defined(USES_discard)
    if ((gl_SampleID + int(pixel.x)) % 3 == 0)
        discard;
#elif defined(USES_at_sample)
    shown.xy = interpolateAtSample(place, int(pixel.x) % int(place.z + 0.5)).xy - pixel;
#elif defined(USES_at_offset)
    shown.xy = interpolateAtOffset(place, vec2(pixel.x - 8.0, 7.0 - pixel.x) / 16.0).xy - pixel;
#else
    shown.xy = interpolateAtCentroid(place).xy - pixel;
#endif
}
