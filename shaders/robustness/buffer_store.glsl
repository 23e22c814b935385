// A request is (shape, element). Every byte of component n becomes 0x90 + n.

#define ARRAY(type, name, stride) layout(binding = 1) writeonly buffer name##_ { type name[]; };
#include "robustness/shapes.glsl"

#if BITS == 64
#define FOUR(n) ((u64vec4(0, 1, 2, 3) + 0x90 + n) * 0x0101010101010101UL)
#else
#define FOUR(n) ((uvec4(0, 1, 2, 3) + 0x90 + n) * (0x01010101u >> (32 - BITS)))
#endif
#define FLOATS(n) uintBitsToFloat(FOUR(n))

uvec4 probe(uint index)
{
    uint i = requests[index].y;
    switch (requests[index].x) {
    case 0: scalars[i] = T1(FOUR(0).x); break;
    case 1: pairs[i] = T2(FOUR(0).xy); break;
    case 2: triples[i] = T3(FOUR(0).xyz); break;
    case 3: quads[i] = T4(FOUR(0)); break;
#if BITS >= 32
    case 4: records[i] = Record(FOUR(4).x, FOUR(4).yz, FOUR(0)); break;
#endif
#if BITS == 32
    case 5: columns[i] = mat2x4(FLOATS(0), FLOATS(4)); break;
    case 6: rows[i] = mat4x2(FLOATS(0), FLOATS(4)); break;
#endif
    }
    return uvec4(index);
}
