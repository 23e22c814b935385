// Traces one shot with a ray query, and decides on its candidates as the pipeline's shaders do.
// Only the compute stage reports vectors and matrices, which take drivers long to compile.
#extension GL_EXT_ray_query : require
#extension GL_EXT_ray_flags_primitive_culling : require
#include "rays/scene.glsl"
layout(primitive_culling);

#define CANDIDATE(what) rayQueryGetIntersection##what##EXT(query, false)
#define COMMITTED(what) rayQueryGetIntersection##what##EXT(query, true)
#define START(query, structure, shot) \
    rayQueryInitializeEXT(query, structure, shot.flags, shot.mask, shot.origin, shot.t_min, shot.direction, shot.t_max)

uvec4 probe(uint index)
{
    const Shot shot = shots[index];
    rayQueryEXT query;
#if defined(BY_ADDRESS)
    START(query, accelerationStructureEXT(address), shot);
#elif defined(INTERLEAVED)
    // The query gives up another ray first, which a second query then traces alongside it.
    const Shot neighbour = shots[index ^ 1];
    rayQueryEXT other;
    START(query, structures[element], neighbour);
    bool going = rayQueryProceedEXT(query);
    START(query, structures[element], shot);
    START(other, structures[element], neighbour);
#else
    START(query, structures[element], shot);
#endif
    uint offered = 0, offers = 0, accepted = 0;
    float accepted_t = shot.t_max;
    vec3 positions[3], accepted_positions[3];
    Candidate candidate;
    while (rayQueryProceedEXT(query)) {
#ifdef INTERLEAVED
        if (going)
            going = rayQueryProceedEXT(other);
#endif
        const uint geometry = CANDIDATE(GeometryIndex), primitive = CANDIDATE(PrimitiveIndex);
        const bool box = CANDIDATE(Type) == gl_RayQueryCandidateIntersectionAABBEXT;
        vec3 at;
        if (box) {
            const float limit = COMMITTED(Type) == gl_RayQueryCommittedIntersectionNoneEXT ? shot.t_max : COMMITTED(T);
            if (!meets_box(geometry, primitive, CANDIDATE(ObjectRayOrigin), CANDIDATE(ObjectRayDirection), at) ||
                at.z < shot.t_min || at.z > limit)
                continue;
            if (rayQueryGetIntersectionCandidateAABBOpaqueEXT(query)) {
                rayQueryGenerateIntersectionEXT(query, at.z);
                continue;
            }
        } else {
            at.z = CANDIDATE(T);
            offers++;
        }
        const uint bit = candidate_bit(CANDIDATE(InstanceId), geometry, primitive);
        offered |= bit;
        if ((shot.rejected & bit) != 0)
            continue;
        accepted++;
        if (at.z < accepted_t) {
            candidate = Candidate(CANDIDATE(InstanceCustomIndex), CANDIDATE(InstanceShaderBindingTableRecordOffset),
                                  0, 0, 0, CANDIDATE(ObjectToWorld)[3].x, CANDIDATE(WorldToObject)[3].y);
            if (!box) {
                candidate.hit_kind = CANDIDATE(FrontFace) ? 0xfe : 0xff;
                candidate.u = CANDIDATE(Barycentrics).x;
                candidate.v = CANDIDATE(Barycentrics).y;
            }
        }
#ifdef POSITIONS
        if (!box && at.z < accepted_t)
            rayQueryGetIntersectionTriangleVertexPositionsEXT(query, false, accepted_positions);
#endif
        accepted_t = min(accepted_t, at.z);
        if (box)
            rayQueryGenerateIntersectionEXT(query, at.z);
        else
            rayQueryConfirmIntersectionEXT(query);
        if (shot.stops)
            rayQueryTerminateEXT(query);
    }

    // A graphics stage may run again, and then find another first hit.
    if (atomicExchange(reports[index].wrong, 0) == 0)
        return uvec4(index);
    const uint kind = MISS + COMMITTED(Type);
    reports[index].kind = kind;
    reports[index].offered = offered;
    reports[index].offers = offers;
    reports[index].accepted = accepted;
    reports[index].accepted_t = accepted_t;
    reports[index].candidate = candidate;
#ifdef STAGE_comp
    reports[index].flags = rayQueryGetRayFlagsEXT(query);
    reports[index].t_min = rayQueryGetRayTMinEXT(query);
    const vec3 origin = rayQueryGetWorldRayOriginEXT(query), direction = rayQueryGetWorldRayDirectionEXT(query);
    reports[index].origin = FLOATS(origin);
    reports[index].direction = FLOATS(direction);
#endif
    if (kind == MISS)
#ifdef INTERLEAVED
        return uvec4(going, rayQueryGetIntersectionTypeEXT(other, true), 0, 0);
#else
        return uvec4(index);
#endif
    reports[index].instance = COMMITTED(InstanceId);
    reports[index].custom_index = COMMITTED(InstanceCustomIndex);
    reports[index].geometry = COMMITTED(GeometryIndex);
    reports[index].primitive = COMMITTED(PrimitiveIndex);
    reports[index].record = COMMITTED(InstanceShaderBindingTableRecordOffset);
    reports[index].t = COMMITTED(T);
#ifdef STAGE_comp
    const vec3 object_origin = COMMITTED(ObjectRayOrigin), object_direction = COMMITTED(ObjectRayDirection);
    reports[index].object_origin = FLOATS(object_origin);
    reports[index].object_direction = FLOATS(object_direction);
    reports[index].to_world = rows(COMMITTED(ObjectToWorld));
    reports[index].to_object = rows(COMMITTED(WorldToObject));
#endif
    if (kind == BOX)
        return uvec4(index);
    reports[index].hit_kind = COMMITTED(FrontFace) ? 0xfe : 0xff;
    reports[index].u = COMMITTED(Barycentrics).x;
    reports[index].v = COMMITTED(Barycentrics).y;
#ifdef POSITIONS
    rayQueryGetIntersectionTriangleVertexPositionsEXT(query, true, positions);
    reports[index].positions = POINTS(positions);
    reports[index].accepted_positions = POINTS(accepted_positions);
#endif
    return uvec4(index);
}
