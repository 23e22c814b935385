#version 450
// variant SOURCE: sampled input samples
// variant ASPECT: color depth stencil
// Reads the attachment that it draws to; cases/output/loops.c computes the same.
#ifdef ASPECT_stencil
#define TYPED(name) u##name
#define CODE(texel) (texel).x
#else
#define TYPED(name) name
#define CODE(texel) uint(round((texel).x * 255.0))
#endif

layout(push_constant) uniform Push { int shift; };
layout(location = 0) flat in uint number;
#if defined(SOURCE_sampled)
layout(binding = 0) uniform TYPED(sampler2D) attachment;
#define READ texelFetch(attachment, ivec2(gl_FragCoord.xy) + ivec2(shift, 0), 0)
#define SAMPLE 0
#elif defined(SOURCE_input)
layout(binding = 0, input_attachment_index = 0) uniform TYPED(subpassInput) attachment;
#define READ subpassLoad(attachment)
#define SAMPLE 0
#else
layout(binding = 0, input_attachment_index = 0) uniform TYPED(subpassInputMS) attachment;
#define READ subpassLoad(attachment, gl_SampleID)
#define SAMPLE gl_SampleID
#endif
#ifdef ASPECT_color
layout(location = 0) out vec4 color;
#endif

void main()
{
    uint next = (3 * CODE(READ) + number + uint(SAMPLE)) % 251;
#if defined(ASPECT_color)
    color = vec4(float(next) / 255.0);
#elif defined(ASPECT_depth)
    gl_FragDepth = float(next) / 255.0;
#else
    if (next % 4 == 0)
        discard;
#endif
}
