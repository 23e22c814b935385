/* A scene for indirect draws. Every vertex of every instance adds to a pixel of its own, so a draw
 * that is lost, repeated or given a wrong parameter changes the picture. */
#pragma once

#include "framework/vkfeat.h"

/* Variants for the axis "draw", which every case of this scene has: plain and each index type. */
extern const struct variant tally_draws[];
bool is_indexed(struct test *t);

/* `first` is the first vertex or index; a plain draw adds `vertex_offset` to it. */
struct record {
    uint32_t count, instances, first;
    int32_t vertex_offset;
    uint32_t first_instance;
};

struct tally_desc {
    uint32_t height;    /* vertices go up to 256 times this, or to 1024 if that is more */
    uint32_t instances; /* that have an attribute of their own; 0: all share one */
    bool overwrite;     /* instead of adding, so that the order of draws shows */
};

struct tally {
    struct tally_desc desc;
    struct pass *pass;
    struct pipeline *pipeline;
    struct buffer *attributes, *indices;
    struct picture *expected;
};

#define tally_create(t, ...)                                                                       \
    tally_create_described(t, (struct tally_desc){.height = 32, .instances = 64, __VA_ARGS__})
struct tally *tally_create_described(struct test *t, struct tally_desc desc);

/* `count` draws that differ in every parameter but the first instance. */
struct record *varied_records(struct test *t, uint32_t count);

uint32_t record_size(struct test *t);

/* The records `stride` bytes apart, from `offset` on, in a buffer that ends with the last one.
 * Every other word is 2, which draws something if it is read as a record. */
struct buffer *records_buffer(struct test *t, const struct record *records, uint32_t count,
                              uint64_t offset, uint32_t stride, bool on_host);

void tally_bind(struct test *t, const struct tally *tally);
void tally_begin(struct test *t, const struct tally *tally);

/* The plain or the indexed command, as the case's axis says. */
void draw_record(struct test *t, const struct record *record);
void draw_indirect(struct test *t, const struct buffer *records, uint64_t offset, uint32_t count,
                   uint32_t stride);
void draw_indirect_count(struct test *t, const struct buffer *records, uint64_t offset,
                         const struct buffer *count, uint64_t count_offset, uint32_t max_count,
                         uint32_t stride);

/* Adds what one command with these records should draw. */
void tally_model(struct test *t, struct tally *tally, const struct record *records, uint32_t count);

/* Ends the pass and compares. The next pass starts from an empty picture. */
void expect_tally(struct test *t, struct tally *tally);

/* One command of multiDraw, whose instances are those of the first record. The array that it reads
 * is overwritten as soon as the command is recorded. */
void draw_multi(struct test *t, const struct record *records, uint32_t count, uint32_t stride,
                const int32_t *vertex_offset);
