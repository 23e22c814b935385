/* Sparse buffers: sparseBinding, sparseResidencyBuffer and sparseResidencyAliased. */
#include "cases/sparse/sparse.h"

#define PAGES 6
#define SLOTS 8
#define HOLE (-1)
#define WINDOW 1024 /* the bytes that a uniform buffer shows */

/* A buffer whose last page is partly used, over slots of two allocations, and what each holds. */
struct paged {
    struct buffer *buffer;
    VkDeviceSize page;
    VkDeviceMemory memories[2];
    int slots[PAGES];
    uint8_t *held;
};

static struct buffer *sparse_buffer(struct test *t, VkDeviceSize size)
{
    VkBufferCreateFlags flags = VK_BUFFER_CREATE_SPARSE_BINDING_BIT;
    if (test_enabled(t, "sparseResidencyBuffer"))
        flags |= VK_BUFFER_CREATE_SPARSE_RESIDENCY_BIT;
    if (test_enabled(t, "sparseResidencyAliased"))
        flags |= VK_BUFFER_CREATE_SPARSE_ALIASED_BIT;
    return buffer_create(
        t, .size = size, .flags = flags, .unbound = true,
        .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                 VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
}

/* Pages that follow each other in memory go into one bind. Only pages that change are bound. */
static uint32_t plan_binds(struct paged *paged, const int *slots, VkSparseMemoryBind *binds)
{
    uint32_t count = 0;
    for (int i = 0, extends = -1; i < PAGES; i++) {
        if (slots[i] == paged->slots[i])
            continue;
        paged->slots[i] = slots[i];
        if (extends == i && slots[i - 1] != HOLE && slots[i] == slots[i - 1] + 1 &&
            slots[i] % (SLOTS / 2))
            binds[count - 1].size += paged->page;
        else if (slots[i] == HOLE)
            binds[count++] = (VkSparseMemoryBind){i * paged->page, paged->page};
        else
            binds[count++] = (VkSparseMemoryBind){i * paged->page, paged->page,
                                                  paged->memories[slots[i] / (SLOTS / 2)],
                                                  slots[i] % (SLOTS / 2) * paged->page};
        extends = i + 1;
    }
    return count;
}

static void remap(struct test *t, struct paged *paged, const int *slots)
{
    VkSparseMemoryBind binds[PAGES];
    bind_buffer(t, paged->buffer, binds, plan_binds(paged, slots, binds));
}

/* With `shared`, over the same memory as that one. */
static struct paged *paged_create(struct test *t, const struct paged *shared)
{
    struct paged *paged = NEW(t, struct paged, 1);
    if (shared)
        *paged = *shared;
    else
        paged->page = sparse_buffer(t, 1 << 20)->requirements.alignment;
    paged->buffer = sparse_buffer(t, PAGES * paged->page - paged->page / 4);
    const VkMemoryRequirements needs = paged->buffer->requirements;
    if (needs.alignment != paged->page || paged->page < WINDOW)
        test_skip(t, "not tested: a sparse block of %" PRIu64 " bytes", needs.alignment);
    for (int i = 0; i < PAGES; i++)
        paged->slots[i] = HOLE;
    if (shared)
        return paged;
    for (int i = 0; i < 2; i++)
        paged->memories[i] = blocks_allocate(t, needs, SLOTS / 2);
    paged->held = test_allocate(t, SLOTS * paged->page);
    return paged;
}

/* Padding beyond the last page must be bound too, unless the buffer may have holes. */
static struct paged *paged_start(struct test *t, const struct paged *shared)
{
    struct paged *paged = paged_create(t, shared);
    const VkMemoryRequirements needs = paged->buffer->requirements;
    const VkDeviceSize end = PAGES * paged->page;
    if (needs.size > end)
        bind_buffer(t, paged->buffer,
                    &(VkSparseMemoryBind){end, needs.size - end,
                                          blocks_allocate(t, needs, needs.size / paged->page)},
                    1);
    return paged;
}

/* NULL in a hole. */
static uint32_t *word_at(const struct paged *paged, VkDeviceSize offset)
{
    const int slot = paged->slots[offset / paged->page];
    return slot == HOLE ? NULL
                        : (uint32_t *)(paged->held + slot * paged->page + offset % paged->page);
}

static void write_pages(struct test *t, struct paged *paged, uint32_t first, uint32_t end,
                        uint32_t seed)
{
    const VkDeviceSize start = first * paged->page,
                       size = MIN(end * paged->page, paged->buffer->size) - start;
    const uint8_t *bytes = nonzero_bytes(t, size, seed);
    buffer_write(t, paged->buffer, start, bytes, size);
    for (VkDeviceSize at = 0; at < size; at += paged->page) {
        uint32_t *page = word_at(paged, start + at);
        if (page)
            memcpy(page, bytes + at, MIN(paged->page, size - at));
    }
}

static void expect_pages(struct test *t, const struct paged *paged)
{
    const uint8_t *actual = buffer_read(t, paged->buffer);
    const void *zeros = test_allocate(t, paged->page);
    for (VkDeviceSize at = 0; at < paged->buffer->size; at += paged->page) {
        const uint32_t *page = word_at(paged, at);
        if (page || sparse_properties(t)->residencyNonResidentStrict)
            expect_bytes(t, actual + at, page ? page : zeros,
                         MIN(paged->page, paged->buffer->size - at), "%s page %" PRIu64,
                         page ? "bound" : "unbound", at / paged->page);
    }
}

static struct paged *scattered(struct test *t)
{
    static const int full[] = {5, 1, 2, 7, 0, 3}, partial[] = {HOLE, 1, 2, HOLE, 6, 3};
    struct paged *paged = paged_start(t, NULL);
    remap(t, paged, test_enabled(t, "sparseResidencyBuffer") ? partial : full);
    write_pages(t, paged, 0, PAGES, 1);
    return paged;
}

static void expect_word(struct test *t, const struct paged *paged, VkDeviceSize offset,
                        uint32_t actual)
{
    const uint32_t *word = word_at(paged, offset);
    if (word || sparse_properties(t)->residencyNonResidentStrict)
        expect_equal(t, actual, word ? *word : 0, "the %s word at byte %" PRIu64,
                     word ? "bound" : "unbound", offset);
}

/* Each descriptor shows a window that lies across the border of two pages. */
static void shader_reads(struct test *t)
{
    const struct paged *paged = scattered(t);
    const uint32_t requests[] = {0, WINDOW / 8 - 1, WINDOW / 8, WINDOW / 4 - 1};
    for (uint32_t border = 1; border < PAGES; border++) {
        const struct descriptor window = {(VkDescriptorType)param(t, "use"), paged->buffer,
                                          border * paged->page - WINDOW / 2, WINDOW,
                                          .format = VK_FORMAT_R32_UINT};
        const struct uvec4 *words =
            probe(t, param(t, "stage"),
                  test_format(t, "sparse/buffer_words.%s", param_name(t, "use")), LENGTH(requests),
                  .bindings = bindings_create(t, input_data(t, requests, sizeof requests), window));
        for (size_t i = 0; i < LENGTH(requests); i++)
            expect_word(t, paged, window.offset + 4ULL * requests[i], words[i].v[0]);
    }
}

static void vertex_reads(struct test *t)
{
    const struct paged *paged = scattered(t);
    const struct vertex_log *log = vertex_log_begin(
        t, "uints", 2 * (PAGES - 1),
        PIPELINE_DESC(.state.vertex_bindings = {{4}}, .state.attributes = {{VK_FORMAT_R32_UINT}}));
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &paged->buffer->handle, &(VkDeviceSize){0});
    for (uint32_t border = 1; border < PAGES; border++) {
        const uint32_t first = border * (uint32_t)paged->page / 4 - 1;
        vertex_log_run(t, log, 2 * (border - 1), first, 0);
        t->vk->CmdDraw(t->cmd, 2, 1, first, 0);
    }
    const struct uvec4 *words = vertex_log_end(t, log);
    for (uint32_t i = 0; i < log->slots; i++)
        expect_word(t, paged, (i / 2 + 1) * paged->page - (i % 2 ? 0 : 4), words[i].v[0]);
}

static void shader_writes(struct test *t)
{
    const struct paged *paged = scattered(t);
    uint32_t requests[4 * (PAGES - 1)];
    for (uint32_t i = 0; i < LENGTH(requests); i++) {
        const uint32_t at = (i / 4 + 1) * (uint32_t)paged->page / 4 - 2 + i % 4;
        uint32_t *word = word_at(paged, 4ULL * at);
        requests[i] = at;
        if (word)
            *word = at % 2 ? *word + at : ~at;
    }
    dispatch(
        t,
        pipeline_create(t, .compute = "sparse/buffer_store.comp",
                        .bindings = bindings_create(t, input_data(t, requests, sizeof requests),
                                                    storage_buffer(paged->buffer))),
        LENGTH(requests), 1, 1);
    expect_pages(t, paged);
}

/* A page that was never bound may keep what is written to it, so another buffer then takes over the
 * memory, in another order. */
static void copies(struct test *t)
{
    static const int none[] = {HOLE, HOLE, HOLE, HOLE, HOLE, HOLE};
    struct paged *first = scattered(t), *second = paged_start(t, first);
    expect_pages(t, first);
    int slots[PAGES];
    for (int i = 0; i < PAGES; i++)
        slots[i] = first->slots[i < PAGES - 1 ? PAGES - 2 - i : i];
    test_doing(t, "in a second buffer");
    remap(t, first, none);
    remap(t, second, slots);
    expect_pages(t, second);
}

/* Contents stay with the memory. No step binds memory that is still bound elsewhere. */
static void rebinds(struct test *t)
{
    static const int steps[][PAGES] = {
        {0, 1, 2, 3, 4, 5}, {6, 7, 2, 3, 4, 5}, {6, 7, 1, 0, 4, 5}, {2, 3, 1, 0, 4, 5}};
    struct paged *paged = paged_start(t, NULL);
    for (uint32_t i = 0; i < LENGTH(steps); i++) {
        test_doing(t, "after bind number %u", i + 1);
        remap(t, paged, steps[i]);
        if (i < 2)
            write_pages(t, paged, 0, i ? 2 : PAGES, i);
        expect_pages(t, paged);
    }
}

static void unbinds(struct test *t)
{
    static const int steps[][PAGES] = {{0, 1, 2, 3, 4, 5},
                                       {0, HOLE, HOLE, 3, 4, HOLE},
                                       {HOLE, 2, HOLE, 3, 1, 5},
                                       {4, 2, 0, 3, 1, 5}};
    struct paged *paged = paged_start(t, NULL);
    for (uint32_t i = 0; i < LENGTH(steps); i++) {
        test_doing(t, "after bind number %u", i + 1);
        remap(t, paged, steps[i]);
        /* The second write goes to holes too, and must not reach the memory that they had. */
        if (i < 2)
            write_pages(t, paged, 0, PAGES, i);
        expect_pages(t, paged);
    }
}

/* Only semaphores order a submission, two batches of binds, an empty batch and a last submission.
 */
static void batches(struct test *t)
{
    static const int start[] = {0, 1, 2, 3, 4, 5},
                     steps[2][PAGES] = {{6, 7, 2, 3, 4, 5}, {1, 0, 2, 3, 4, 5}};
    struct paged *paged = paged_start(t, NULL);
    remap(t, paged, start);
    write_pages(t, paged, 0, PAGES, 1);

    VkSemaphore semaphores[4];
    VkSparseMemoryBind binds[2][PAGES];
    VkSparseBufferMemoryBindInfo infos[2];
    VkBindSparseInfo chain[3];
    for (int i = 0; i < 4; i++)
        semaphores[i] = semaphore_create(t, VK_SEMAPHORE_TYPE_BINARY, 0);
    for (int i = 0; i < 2; i++)
        infos[i] = (VkSparseBufferMemoryBindInfo){paged->buffer->handle,
                                                  plan_binds(paged, steps[i], binds[i]), binds[i]};
    for (int i = 0; i < 3; i++)
        chain[i] = (VkBindSparseInfo){VK_STRUCTURE_TYPE_BIND_SPARSE_INFO,
                                      NULL,
                                      1,
                                      &semaphores[i],
                                      i < 2,
                                      &infos[i % 2],
                                      .signalSemaphoreCount = 1,
                                      .pSignalSemaphores = &semaphores[i + 1]};
    submit_with(t, .signal = semaphores[0]);
    VK(t, QueueBindSparse, sparse_queue(t), LENGTH(chain), chain, VK_NULL_HANDLE);
    submit_with(t, .wait = semaphores[3]);
    expect_pages(t, paged);
}

/* Two pages far apart in a buffer that is, where allowed, larger than 32-bit offsets reach. */
static void far_pages(struct test *t)
{
    VkDeviceSize size = 1ULL << 30;
    if (test_enabled(t, "maintenance4")) {
        const VkPhysicalDeviceMaintenance4Properties *most =
            test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES);
        size = MIN(most->maxBufferSize, 5ULL << 30);
    }
    size = MIN(size, t->limits->sparseAddressSpaceSize / 2) >> 24 << 24;
    struct buffer *buffer = sparse_buffer(t, size);
    const VkDeviceSize page = buffer->requirements.alignment;
    const VkDeviceSize offsets[] = {size - page, size > 1ULL << 32 ? (uint32_t)(size - page) : 0};
    VkDeviceMemory memory = blocks_allocate(t, buffer->requirements, 2);
    test_note(t, "the buffer has %" PRIu64 " MiB", size >> 20);
    bind_buffer(
        t, buffer,
        (VkSparseMemoryBind[]){{offsets[0], page, memory}, {offsets[1], page, memory, page}}, 2);
    for (uint32_t i = 0; i < 2; i++)
        buffer_write(t, buffer, offsets[i], nonzero_bytes(t, page, i), page);
    for (uint32_t i = 0; i < 2; i++)
        expect_bytes(t, buffer_read_range(t, buffer, offsets[i], page), nonzero_bytes(t, page, i),
                     page, "the page at byte %" PRIu64, offsets[i]);
}

static void aliases(struct test *t)
{
    static const int own[] = {0, 1, 2, 0, 1, 5}, other[] = {2, 6, 0, 7, 2, 5};
    struct paged *first = paged_start(t, NULL), *second = paged_start(t, first);
    remap(t, first, own);
    remap(t, second, other);
    write_pages(t, second, 1, PAGES, 1);
    write_pages(t, first, 0, 2, 2);
    expect_pages(t, first);
    expect_pages(t, second);
    test_doing(t, "after writes through the other aliases");
    write_pages(t, first, 4, 5, 3);
    write_pages(t, second, 0, 3, 4);
    expect_pages(t, first);
    expect_pages(t, second);
}

static const struct variant uses[] = {{"storage", VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
                                      {"uniform", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
                                      {"texel", VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER},
                                      {0}};

#define BOUND .rule = "sparsememory-fully-resident"
#define HOLES .rule = "sparsememory-partially-resident-buffers", .needs = "sparseBinding"
CASE("sparseBinding.buffer.copy", copies, BOUND);
CASE("sparseBinding.buffer.read.{use}.{stage}", shader_reads, BOUND,
     .axes = {{"use", uses}, {"stage", reading_stages}});
CASE("sparseBinding.buffer.vertex", vertex_reads, BOUND);
CASE("sparseBinding.buffer.write", shader_writes, BOUND);
CASE("sparseBinding.buffer.rebind", rebinds, BOUND);
CASE("sparseBinding.buffer.batches", batches, .rule = "vkQueueBindSparse");
CASE("sparseResidencyBuffer.copy", copies, HOLES);
CASE("sparseResidencyBuffer.read.{use}.{stage}", shader_reads, HOLES,
     .axes = {{"use", uses}, {"stage", reading_stages}});
CASE("sparseResidencyBuffer.vertex", vertex_reads, HOLES);
CASE("sparseResidencyBuffer.write", shader_writes, HOLES);
CASE("sparseResidencyBuffer.unbind", unbinds, HOLES);
CASE("sparseResidencyBuffer.far_pages", far_pages, .rule = "limits-sparseAddressSpaceSize",
     .needs = "sparseBinding optional:maintenance4");
CASE("sparseResidencyAliased.buffer", aliases, .rule = "sparsememory-sparse-memory-aliasing",
     .needs = "sparseBinding");
