/* The vertices that the tessellator makes of a patch. */
#pragma once

#include "expected/coverage.h"

enum domain { TRIANGLES, QUADS, ISOLINES };
enum spacing { EQUAL, FRACTIONAL_EVEN, FRACTIONAL_ODD };

struct levels {
    float outer[4], inner[2];
};

struct tessellator {
    enum domain domain;
    enum spacing spacing;
    uint32_t max_level;
};

struct subdivision {
    uint32_t segments;
    double shortfall; /* segments minus the clamped level; 0 where all segments are equal */
};

struct subdivision subdivide(enum spacing spacing, uint32_t max_level, double level);

bool patch_is_discarded(enum domain domain, const struct levels *levels);

struct patch_vertices {
    uint32_t count;
    struct point *points; /* (u, v); the caller frees them */
    bool evenly_spaced;   /* else only the count is certain */
    bool may_coincide;    /* inner vertices may lie on the outer edges */
};

struct patch_vertices tessellate(struct tessellator tessellator, const struct levels *levels);

/* Whether these sorted positions from 0 to 1, one more than the segments, are such an edge. */
bool edge_is_allowed(struct subdivision edge, const double *positions, double tolerance);
