#version 450
// variant SIZE: 1 5 32
layout(vertices = SIZE) out;
layout(location = 0) in uvec2 indices[];
layout(location = 0) out uint own[];
layout(location = 1) out uint neighbour[];
layout(location = 2) patch out uvec3 facts;

void main()
{
    uint sum = gl_InvocationID;
    for (int i = 0; i < gl_PatchVerticesIn; i++)
        sum = sum * 31 + indices[i].x;
    own[gl_InvocationID] = sum;
    barrier();
    neighbour[gl_InvocationID] = own[(gl_InvocationID + 1) % SIZE];
    if (gl_InvocationID == SIZE - 1) {
        facts = uvec3(gl_PatchVerticesIn, gl_PrimitiveID, indices[0].y);
        gl_TessLevelOuter = float[](1, 2, 3, 4 + gl_PrimitiveID % 2);
        gl_TessLevelInner = float[](6, 7);
    }
}
