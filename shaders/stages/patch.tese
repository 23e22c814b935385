#version 450
// Each patch fills a 4x4 cell: sixteen columns, and a row for each of two instances.
layout(quads) in;
layout(location = 0) in uint own[];
layout(location = 1) in uint neighbour[];
layout(location = 2) patch in uvec3 facts;
layout(location = 0) flat out vec4 value;

void main()
{
    uint sum = 0;
    for (int i = 0; i < gl_PatchVerticesIn; i++)
        sum = (sum * 33 + own[i]) * 33 + neighbour[i];
    float levels = gl_TessLevelInner[0] * 10 + gl_TessLevelInner[1];
    for (int i = 0; i < 4; i++)
        levels = levels * 10 + gl_TessLevelOuter[i];
    value = vec4(sum % 1000003, facts.x * 100 + gl_PatchVerticesIn, facts.y, levels);
    gl_Position = vec4((vec2(gl_PrimitiveID, facts.z) + gl_TessCoord.xy) / vec2(8, 1) - 1, 0, 1);
}
