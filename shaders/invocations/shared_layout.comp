#version 450
// variant KIND: standard scalar 8 16
// target: vulkan1.1spv1.4
// validate: --workgroup-scalar-block-layout
#extension GL_EXT_shared_memory_block : require
#extension GL_EXT_scalar_block_layout : require
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(local_size_x = 64) in;

// MEMBERS lists parts of the typed block, each with the offset and size that the layout gives it.
#if defined(KIND_standard)
struct Pair { uint a; uvec2 b; };
layout(std430) shared Typed {
    uint first;
    uvec3 triple;
    int after_triple;
    Pair pairs[2];
    layout(offset = 80) uvec3 triples[2];
    mat2x3 columns;
    layout(row_major) mat2x3 rows;
    layout(offset = 252) uint last;
} typed;
#define MEMBERS \
    UINT(first, 0) UINT(triple.x, 16) UINT(triple.z, 24) NUMBER(int, after_triple, 28, 4) \
    UINT(pairs[0].b.y, 44) UINT(pairs[one].a, 48) UINT(triples[one].y, 100) \
    FLOAT(columns[one][2], 136) FLOAT(rows[one][2], 164) FLOAT(rows[0][1], 152) UINT(last, 252)
#elif defined(KIND_scalar)
struct Pair { uint a; uvec2 b; };
layout(scalar) shared Typed {
    uint first;
    uvec4 straddling;
    Pair pairs[2];
    uvec3 triples[3];
    mat2x3 columns;
    layout(row_major) mat3x2 rows;
    layout(offset = 244) uvec3 last;
} typed;
#define MEMBERS \
    UINT(first, 0) UINT(straddling.x, 4) UINT(straddling.w, 16) UINT(pairs[0].b.y, 28) \
    UINT(pairs[one].a, 32) UINT(triples[one].y, 60) UINT(triples[2].z, 76) \
    FLOAT(columns[one][2], 100) FLOAT(rows[2][one], 124) UINT(last.z, 252)
#else
#ifdef KIND_8
#define S 1
#define U uint8_t
#define I int8_t
#define V3 u8vec3
#else
#define S 2
#define U uint16_t
#define I int16_t
#define V3 u16vec3
#endif
layout(std430) shared Typed {
    U first;
    I second;
    V3 triples[2];
    U items[7];
    uint word;
    layout(offset = 256 - S) U last;
} typed;
#define MEMBERS \
    NUMBER(U, first, 0, S) NUMBER(I, second, S, S) NUMBER(U, triples[0].z, 6 * S, S) \
    NUMBER(U, triples[one].y, 9 * S, S) NUMBER(U, items[one], 13 * S, S) \
    NUMBER(U, items[2], 14 * S, S) NUMBER(U, items[3 * one], 15 * S, S) \
    NUMBER(U, items[6], 18 * S, S) UINT(word, 20 * S) NUMBER(U, last, 256 - S, S)
#endif
shared Words { uint words[64]; };

struct Access { uint offset, size, loaded, stored; };
layout(binding = 0) buffer Memory {
    uint before[64], after[64], count;
    Access accesses[];
};
layout(push_constant) uniform Push { uint one; };

// Each member has an invocation of its own, so neighbours in one word are stored at the same time.
#define ACCESS(member, at, bytes, load, store) \
    if (n++ == id) { \
        accesses[id].offset = at; \
        accesses[id].size = bytes; \
        accesses[id].loaded = load(typed.member); \
        typed.member = store(accesses[id].stored); \
    }
#define NUMBER(type, member, at, bytes) ACCESS(member, at, bytes, uint, type)
#define UINT(member, at) NUMBER(uint, member, at, 4)
#define FLOAT(member, at) ACCESS(member, at, 4, floatBitsToUint, uintBitsToFloat)

void main()
{
    const uint id = gl_LocalInvocationIndex;
    uint n = 0;
    words[id] = before[id];
    barrier();
    MEMBERS
    barrier();
    after[id] = words[id];
    if (id == 0)
        count = n;
}
