/* A scene for transform feedback. Each vertex is captured as a record of three words: its number,
 * a gap that must stay untouched, and a tag. */
#pragma once

#include "cases/draws/topologies.h"

#define RECORD_BYTES 12U
#define CAPTURE_SIDE 8

const VkPhysicalDeviceTransformFeedbackPropertiesEXT *capture_limits(struct test *t);

/* Skips the case unless that member of capture_limits is at least `least`. */
#define REQUIRE_CAPTURE(t, member, least)                                                          \
    (capture_limits(t)->member >= (least) ? (void)0                                                \
                                          : test_skip(t, #member " is below %d", (int)(least)))

struct pass *capture_pass(struct test *t);

/* Draws white, and tags each vertex with its instance. Takes the members of pipeline_desc. */
#define capture_pipeline(t, ...)                                                                   \
    pipeline_create(t, .vertex = "draws/capture.1.vert", .fragment = "common/flat_color.frag",     \
                    .push = WORDS(0), .pass = __VA_ARGS__)

/* For a pipeline that only captures, and for one in which a later stage does. */
#define DISCARDING_IF(on)                                                                          \
    .fragment = (on) ? NULL : "common/flat_color.frag", .state.raster.rasterizerDiscardEnable = (on)
#define DISCARDING DISCARDING_IF(true)
#define FROM_POINTS                                                                                \
    .vertex = "common/fullscreen.vert", .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST

/* Poisoned; also serves for counters, vertices and indirect draws. */
struct buffer *capture_buffer(struct test *t, VkDeviceSize size);
void capture_bind(struct test *t, uint32_t binding, const struct buffer *buffer,
                  VkDeviceSize offset, VkDeviceSize size);

/* Whole buffers, from binding 0 on, in one command. */
void capture_bind_all(struct test *t, struct buffer *const *buffers, uint32_t count);

/* Without counters. */
void capture_begin(struct test *t);
void capture_end(struct test *t);

/* Goes through a buffer from its start. */
struct captured {
    const uint32_t *words;
    size_t size, offset; /* in bytes */
    /* Whether the provoking vertex of `mode` must keep its place; else any may come first. */
    bool ordered;
    VkProvokingVertexModeEXT mode;
};
struct captured captured_read(struct test *t, struct buffer *buffer);

/* The next records are the primitives of `count` vertices, which are numbered from `first`. */
void expect_captured(struct test *t, struct captured *captured, VkPrimitiveTopology topology,
                     uint32_t first, uint32_t count, uint32_t tag);

/* Nothing was written from here to `offset`, or to the end. */
void expect_untouched_to(struct test *t, struct captured *captured, size_t offset);
void expect_no_more(struct test *t, struct captured *captured);

/* Of the pass's colour attachment. */
uint32_t pixels_drawn(struct test *t, const struct pass *pass);
