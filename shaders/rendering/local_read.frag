#version 450
// variant READS: colors samples depth_stencil storage
// Writes to location 0 what an earlier draw of the pass left at this pixel.
layout(location = 0) out uint answer;

#if defined(READS_colors)
layout(input_attachment_index = 0, binding = 0) uniform usubpassInput first;
layout(input_attachment_index = 1, binding = 1) uniform usubpassInput second;
layout(input_attachment_index = 2, binding = 2) uniform usubpassInput third;
#define ANSWER subpassLoad(first).x * 10000u + subpassLoad(second).x * 100u + subpassLoad(third).x
#elif defined(READS_samples)
layout(input_attachment_index = 0, binding = 0) uniform usubpassInputMS first;
#define ANSWER subpassLoad(first, 1).x * 100u + subpassLoad(first, 2).x
#elif defined(READS_depth_stencil)
layout(input_attachment_index = 2, binding = 0) uniform subpassInput depth;
layout(input_attachment_index = 3, binding = 1) uniform usubpassInput stencil;
#define ANSWER uint(subpassLoad(depth).x * 100.0 + 0.5) * 100u + subpassLoad(stencil).x
#else
layout(push_constant) uniform Draw { uint row; };
layout(binding = 0) coherent buffer Rows { uint rows[][8]; };
#define ANSWER rows[row + 1u][int(gl_FragCoord.x)] = rows[row][int(gl_FragCoord.x)] + 5u
#endif

void main()
{
    answer = ANSWER;
}
