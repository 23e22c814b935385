// An array of descriptors of one KIND. Define LENGTH, which may be empty, and for indices that
// differ between invocations DIVERGENT. READ adds an element's second word to its length, STORE
// changes its first word and ADD its third. With DIVERGENT, the length counts only if MEASURES.
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_spirv_intrinsics : require
#ifdef DIVERGENT
#define MARKED(x) nonuniformEXT(x)
layout(constant_id = 1) const bool MEASURES = false;
#define SIZE(x) (MEASURES ? uint(x) : 0)
#else
#define MARKED(x) x
#define SIZE(x) uint(x)
#endif
#define AT(i) elements[MARKED(i)]

#ifdef STAGE_comp
#define ACCESS
#else
#define ACCESS readonly
#endif

#if defined(KIND_uniform_buffer)
#define DYNAMIC_INDEXING 28
layout(binding = 1) uniform Element { uvec4 words; } elements[LENGTH];
#define READ(i) (AT(i).words.y + SIZE(AT(i).words.w))
#elif defined(KIND_storage_buffer)
#define DYNAMIC_INDEXING 30
layout(binding = 1) ACCESS buffer Element { uint words[]; } elements[LENGTH];
// glslang does not mark the pointer of a length query or a buffer atomic as NonUniform.
#ifdef DIVERGENT
#define READ(i) AT(i).words[1]
#else
#define READ(i) (AT(i).words[1] + SIZE(AT(i).words.length()))
#endif
#define STORE(i, value) AT(i).words[0] = value
#define ADD(i, value)
#elif defined(KIND_storage_image)
#define DYNAMIC_INDEXING 31
layout(binding = 1, r32ui) ACCESS uniform uimage2D elements[LENGTH];
#define READ(i) (imageLoad(AT(i), ivec2(1, 0)).x + SIZE(imageSize(AT(i)).x))
#define STORE(i, value) imageStore(AT(i), ivec2(0), uvec4(value))
#define ADD(i, value) imageAtomicAdd(AT(i), ivec2(2, 0), value)
#elif defined(KIND_storage_texel)
#define DYNAMIC_INDEXING 5305
layout(binding = 1, r32ui) ACCESS uniform uimageBuffer elements[LENGTH];
#define READ(i) (imageLoad(AT(i), 1).x + SIZE(imageSize(AT(i))))
#define STORE(i, value) imageStore(AT(i), 0, uvec4(value))
#define ADD(i, value) imageAtomicAdd(AT(i), 2, value)
#elif defined(KIND_uniform_texel)
#define DYNAMIC_INDEXING 5304
layout(binding = 1) uniform usamplerBuffer elements[LENGTH];
#define READ(i) (texelFetch(AT(i), 1).x + SIZE(textureSize(AT(i))))
#elif defined(KIND_combined)
#define DYNAMIC_INDEXING 29
layout(binding = 1) uniform usampler2D elements[LENGTH];
#define READ(i) (textureLod(AT(i), vec2(0), 0).x + SIZE(textureSize(AT(i), 0).x))
#elif defined(KIND_separate)
#define DYNAMIC_INDEXING 29
layout(binding = 0) uniform sampler samplers[LENGTH];
layout(binding = 1) uniform utexture2D elements[LENGTH];
#define PAIR(i) MARKED(usampler2D(AT(i), samplers[MARKED(i)]))
#define READ(i) (textureLod(PAIR(i), vec2(0), 0).x + SIZE(textureSize(PAIR(i), 0).x))
#else
#define DYNAMIC_INDEXING 5303
layout(binding = 1, input_attachment_index = 0) uniform usubpassInput elements[LENGTH];
#define READ(i) subpassLoad(AT(i)).x
#endif
