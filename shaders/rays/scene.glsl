// The rays, boxes and reports of cases/rays/shots.h.
struct Shot {
    vec3 origin;
    float t_min;
    vec3 direction;
    float t_max;
    uint flags, mask, rejected, record_offset, record_stride, miss_index;
    bool stops, box_attributes;
};

// What the nearest accepted candidate showed. The shifts are from its two matrices.
struct Candidate {
    uint custom_index, record, hit_kind;
    float u, v, world_shift, object_shift;
};

struct Report {
    uint kind, instance, custom_index, geometry, primitive, hit_kind, record, flags;
    uint offered, offers, accepted, wrong;
    float accepted_t, t, u, v, t_min;
    float origin[3], direction[3], object_origin[3], object_direction[3];
    float to_world[12], to_object[12], positions[9], accepted_positions[9];
    Candidate candidate;
};
const uint MISS = 1, TRIANGLE = 2, BOX = 3, BOXES_PER_GEOMETRY = 4;

layout(binding = 0) readonly buffer Inputs {
    vec4 boxes[8][2];
    Shot shots[];
};
layout(binding = 1) buffer Reports { Report reports[]; };
layout(set = 2, binding = 0) uniform accelerationStructureEXT structures[2];
layout(push_constant) uniform Push { uvec2 address; uint element; };

#define FLOATS(v) float[]((v).x, (v).y, (v).z)
#define ROW(m, i) m[0][i], m[1][i], m[2][i], m[3][i]
#define POINT(p) (p).x, (p).y, (p).z
#define POINTS(p) float[](POINT(p[0]), POINT(p[1]), POINT(p[2]))
float[12] rows(mat4x3 m) { return float[](ROW(m, 0), ROW(m, 1), ROW(m, 2)); }

uint candidate_bit(uint instance, uint geometry, uint primitive)
{
    return 1u << (7 * instance + 3 * geometry + primitive) % 32;
}

// Where a ray meets the rectangle in the middle of a box, as (u, v, t).
bool meets_box(uint geometry, uint primitive, vec3 origin, vec3 direction, out vec3 at)
{
    const vec3 low = boxes[geometry * BOXES_PER_GEOMETRY + primitive][0].xyz;
    const vec3 high = boxes[geometry * BOXES_PER_GEOMETRY + primitive][1].xyz;
    at.z = ((low.z + high.z) / 2 - origin.z) / direction.z;
    at.xy = ((origin + at.z * direction - low) / (high - low)).xy;
    return all(greaterThan(at.xy, vec2(0))) && all(lessThan(at.xy, vec2(1)));
}
