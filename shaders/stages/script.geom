#version 450
// Each invocation emits the vertices of its own script into a 64x64 picture.
// variant OUTPUT: points line_strip triangle_strip
// variant INVOCATIONS: 1 32
layout(points, invocations = INVOCATIONS) in;
layout(OUTPUT, max_vertices = 64) out;
struct Step { float x, y; uint id, layer, cuts; };
struct Script { uint count; Step steps[64]; };
layout(binding = 0) readonly buffer Scripts { Script scripts[]; };
layout(location = 0) flat out uint id;

void main()
{
    int own = gl_PrimitiveIDIn * INVOCATIONS + gl_InvocationID;
    for (uint i = 0; i < scripts[own].count; i++) {
        Step next = scripts[own].steps[i];
        gl_Position = vec4(vec2(next.x, next.y) / 32 - 1, 0, 1);
        gl_Layer = int(next.layer);
        gl_PrimitiveID = 70000 + own;
        id = next.id;
        EmitVertex();
        for (uint cut = 0; cut < next.cuts; cut++)
            EndPrimitive();
    }
}
