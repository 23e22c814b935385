#version 460
// target: vulkan1.1spv1.4
// variant EXTRA: plain mask wide positions
#include "rays/stages.glsl"
layout(location = 0) rayPayloadInEXT Payload payload;
#include "rays/attributes.glsl"

void main()
{
    report.kind = gl_HitKindEXT > 127 ? TRIANGLE : BOX;
    report.instance = gl_InstanceID;
    report.custom_index = gl_InstanceCustomIndexEXT;
    report.geometry = gl_GeometryIndexEXT;
    report.primitive = gl_PrimitiveID;
    report.hit_kind = gl_HitKindEXT;
    report.record = record | GROUP << 16;
    report.t = gl_HitTEXT;
    report.u = place.x;
    report.v = place.y;
    report.candidate = payload.candidate;
    if (GROUP == 0) {
        report.object_origin = FLOATS(gl_ObjectRayOriginEXT);
        report.object_direction = FLOATS(gl_ObjectRayDirectionEXT);
        report.to_world = rows(gl_ObjectToWorldEXT);
        report.to_object = rows(gl_WorldToObjectEXT);
    }
#ifdef EXTRA_positions
    if (gl_HitKindEXT > 127)
        report.positions = POINTS(gl_HitTriangleVertexPositionsEXT);
    report.accepted_positions = payload.positions;
#endif
    if (ray_is_wrong() || ATTRIBUTES_ARE_WRONG)
        payload.wrong |= 4;
}
