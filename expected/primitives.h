/* How vertices form primitives, and which pixels a simple primitive covers. */
#pragma once

#include "expected/coverage.h"

uint32_t vertices_per_primitive(VkPrimitiveTopology topology);

/* Incomplete primitives do not count. */
uint32_t primitive_count(VkPrimitiveTopology topology, uint32_t vertices);

/* Which of the `vertices` is the given corner of a primitive. Corner 0 is the provoking one. */
uint32_t primitive_vertex(VkPrimitiveTopology topology, uint32_t vertices, uint32_t primitive,
                          uint32_t corner);

/* The vertices of a primitive without those for adjacency, in winding order. Returns how many. */
uint32_t drawn_vertices(VkPrimitiveTopology topology, uint32_t vertices, uint32_t primitive,
                        uint32_t drawn[3]);

uint32_t provoking_vertex(VkPrimitiveTopology topology, uint32_t primitive,
                          VkProvokingVertexModeEXT mode);

/* For a point of size 1, a horizontal or vertical line through pixel centres, or a triangle.
 * `weights` receives the share of each corner at `centre`, without perspective. */
enum cover primitive_covers(const struct point *corners, uint32_t count, struct point centre,
                            double weights[3]);
