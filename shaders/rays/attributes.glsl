// The attributes of a hit. Wide ones take the 32 bytes that every device allows.
#ifdef EXTRA_wide
struct Attributes { vec2 uv; uvec2 middle; uvec4 tail; };
hitAttributeEXT Attributes attributes;
#define place attributes.uv
#define MARK (1 + gl_PrimitiveID + 4 * gl_GeometryIndexEXT + 8 * gl_InstanceID)
#define MIDDLE (MARK * uvec2(0x01010101, 0x9e3779b1))
#define TAIL (MARK * uvec4(3, 0x10001, 0x85ebca6b, 0xffffffff))
#define ATTRIBUTES_ARE_WRONG (attributes.middle != MIDDLE || attributes.tail != TAIL)
#else
hitAttributeEXT vec2 place;
#define ATTRIBUTES_ARE_WRONG false
#endif
