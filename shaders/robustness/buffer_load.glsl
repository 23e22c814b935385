// A request is (shape, element, which four of the element's 32-bit pieces to return).

#ifdef KIND_uniform
// Robustness covers the descriptor's range, not the array's length: declare all that can be bound.
#define ARRAY(type, name, stride) layout(binding = 1) uniform name##_ { type name[16384 / stride]; };
#else
#define ARRAY(type, name, stride) layout(binding = 1) readonly buffer name##_ { type name[]; };
#endif
#include "robustness/shapes.glsl"

#if BITS == 64
uvec4 split(u64vec2 two)
{
    return uvec4(unpackUint2x32(two.x), unpackUint2x32(two.y));
}

uvec4 load(uint shape, uint i, uint part)
{
    u64vec4 low = u64vec4(0), high = u64vec4(0);
    switch (shape) {
    case 0: low.x = scalars[i]; break;
    case 1: low.xy = pairs[i]; break;
    case 2: low.xyz = triples[i]; break;
    case 3: low = quads[i]; break;
    default:
        Record record = records[i];
        low = record.quad;
        high.xyz = u64vec3(record.first, record.pair);
    }
    u64vec4 chosen = part < 2 ? low : high;
    return split(part % 2 == 0 ? chosen.xy : chosen.zw);
}
#else
uvec4 half_of(mat2x4 m, uint part)
{
    return floatBitsToUint(part == 0 ? m[0] : m[1]);
}

uvec4 half_of(mat4x2 m, uint part)
{
    return floatBitsToUint(part == 0 ? vec4(m[0], m[1]) : vec4(m[2], m[3]));
}

uvec4 load(uint shape, uint i, uint part)
{
    switch (shape) {
    case 0: return uvec4(uint(scalars[i]), 0, 0, 0);
    case 1: return uvec4(uvec2(pairs[i]), 0, 0);
    case 2: return uvec4(uvec3(triples[i]), 0);
#if BITS == 32
    case 4: {
        Record record = records[i];
        return part == 0 ? record.quad : uvec4(record.first, record.pair, 0);
    }
    case 5: return half_of(columns[i], part);
    case 6: return half_of(rows[i], part);
#endif
    }
    return uvec4(quads[i]);
}
#endif

uvec4 probe(uint index)
{
    uvec4 request = requests[index];
    return load(request.x, request.y, request.z);
}
