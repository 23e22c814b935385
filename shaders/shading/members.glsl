// The members of a block, and their 31 floats in the order of declaration.
struct Inner { vec2 a; float b; };
#define MEMBERS float a; vec3 b; float c[3]; vec2 d[2]; mat2 e; layout(row_major) mat2x3 f; Inner g[2]; vec4 h;
#define COUNT 31u
#define FETCH                                                                                      \
    uvec4 fetch(uint i)                                                                            \
    {                                                                                              \
        return uvec4(i < 1u    ? a                                                                 \
                     : i < 4u  ? b[i - 1u]                                                         \
                     : i < 7u  ? c[i - 4u]                                                         \
                     : i < 11u ? d[(i - 7u) / 2u][(i - 7u) % 2u]                                   \
                     : i < 15u ? e[(i - 11u) / 2u][(i - 11u) % 2u]                                 \
                     : i < 21u ? f[(i - 15u) / 3u][i % 3u]                                         \
                     : i < 27u ? vec3(g[(i - 21u) / 3u].a, g[(i - 21u) / 3u].b)[i % 3u]            \
                               : (h + 0.5)[i - 27u]);                                              \
    }
