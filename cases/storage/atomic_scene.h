/* Atomic operations on cells, some of them contended, and the check of what they did. */
#pragma once

#include "framework/vkfeat.h"

enum { COUNT = 256 };

/* These three are as in shaders/storage/atomic_*.glsl. Images end with STORE. */
enum operation {
    ADD,
    MINIMUM,
    MAXIMUM,
    AND,
    OR,
    XOR,
    EXCHANGE,
    COMPARE_EXCHANGE,
    ATOMIC_LOAD,
    ATOMIC_STORE,
    STORE,
    SUBTRACT,
    INCREMENT,
    DECREMENT,
    OPERATION_COUNT
};
enum target { BUFFER, IMAGE, TEXEL_BUFFER, SHARED };
struct request {
    uint64_t operand, comparand, old;
    uint32_t cell, runs;
};

struct atomic_scene {
    VkShaderStageFlagBits stage;
    enum target target;
    uint32_t width;
    bool is_signed, is_float;
    /* Carries out the requests on cells that hold `before`, and fills in `after`. */
    void (*run)(struct test *, struct atomic_scene *);
    void *context; /* for `run` */
    enum operation operation;
    struct request requests[COUNT];
    uint64_t before[COUNT], after[COUNT];
};

void check_atomic_operation(struct test *t, struct atomic_scene *scene);

/* For `run`: the cells as they lie in memory, the shader's buffer of requests and cells, and the
 * way back. `cells` is NULL where the operations went to that buffer's own. */
const uint8_t *packed_cells(struct test *t, const struct atomic_scene *scene);
struct descriptor requests_buffer(struct test *t, const struct atomic_scene *scene);
void collect_answers(struct test *t, struct atomic_scene *scene, struct buffer *requests,
                     const uint8_t *cells);
