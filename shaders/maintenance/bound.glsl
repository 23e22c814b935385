// What cases/maintenance/maintenance6_commands.c has bound.
layout(push_constant) uniform Pushed { uint first; layout(offset = 124) uint last; };
#ifdef READS_sampler
layout(set = 0, binding = 1) uniform texture2D picture;
layout(set = 1, binding = 0) uniform sampler embedded;
// Outside the picture, the sampler's border colour shows which sampler it is.
#define BOUND_VALUE uint(textureLod(sampler2D(picture, embedded), vec2(4), 0.0).r)
#else
layout(set = 1, binding = 0) uniform Input { uint value; };
#define BOUND_VALUE value
#endif
#define BOUND uvec4(BOUND_VALUE, first, last, 0)
