/* Buffers that shaders reach by address, without a descriptor. */
#include "framework/vkfeat.h"

#define NODES 32
#define SHADER_NEEDS "bufferDeviceAddress VK_KHR_storage_buffer_storage_class"
#define ADDRESSED VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT

struct node {
    VkDeviceAddress next;
    uint32_t words[2];
};

#define HALF_SIZE (NODES / 2 * sizeof(struct node))

/* A ring of nodes. The first half lies in one buffer, the second half in another. */
struct ring {
    struct buffer *buffers[2];
    VkDeviceAddress addresses[NODES];
    struct node nodes[NODES];
};

static uint32_t successor(uint32_t node)
{
    return (node + 13) % NODES;
}

static struct ring *ring_in(struct test *t, struct buffer *first, struct buffer *second)
{
    struct ring *ring = NEW(t, struct ring, 1);
    *ring = (struct ring){.buffers = {first, second}};
    for (size_t i = 0; i < NODES; i++)
        ring->addresses[i] =
            buffer_address(t, ring->buffers[2 * i / NODES]) + i * sizeof(struct node) % HALF_SIZE;
    for (uint32_t i = 0; i < NODES; i++)
        ring->nodes[i] = (struct node){ring->addresses[successor(i)], {scramble(i), scramble(~i)}};
    for (size_t i = 0; i < 2; i++)
        buffer_write(t, ring->buffers[i], 0, &ring->nodes[i * NODES / 2], HALF_SIZE);
    return ring;
}

static struct buffer *plain_half(struct test *t)
{
    return buffer_create(t, .size = HALF_SIZE, .usage = ADDRESSED);
}

/* Its second buffer is bound at an offset. */
static struct ring *ring_create(struct test *t)
{
    struct buffer *inner = buffer_create(t, .size = HALF_SIZE, .usage = ADDRESSED, .unbound = true);
    VkMemoryRequirements requirements = inner->requirements;
    const VkDeviceSize offset = 3 * requirements.alignment;
    requirements.size += offset;
    inner->memory = memory_allocate(t, requirements, .addressable = true);
    VK(t, BindBufferMemory, t->device, inner->handle, inner->memory->handle, offset);
    return ring_in(t, plain_half(t), inner);
}

static void expect_walk(struct test *t, const struct ring *ring, VkShaderStageFlagBits stage,
                        const char *link)
{
    const struct uvec4 *seen = probe(t, stage, test_format(t, "shading/address.%s", link),
                                     NODES + 1, .push = BYTES(ring->addresses[0]));
    for (uint32_t step = 0, at = 0; step <= NODES; step++, at = successor(at)) {
        const uint32_t *words = ring->nodes[at].words;
        const uint32_t expected[] = {(uint32_t)ring->addresses[at], ring->addresses[at] >> 32,
                                     words[step % 2], words[1]};
        expect(t, ring->addresses[at] != 0, "a buffer has the null address");
        expect_words(t, seen[step].v, expected, 4, "the address and words after %u links", step);
    }
}

static void follows_links(struct test *t)
{
    expect_walk(t, ring_create(t), param(t, "stage"), param_name(t, "link"));
}

static const struct variant links[] = {{"pointer"}, {"integer"}, {0}};

CASE("bufferDeviceAddress.links.{link}.{stage}", follows_links, .rule = "vkGetBufferDeviceAddress",
     .needs = SHADER_NEEDS, .axes = {{"link", links}, {"stage", main_stages}});
CASE("bufferDeviceAddressMultiDevice.links.{link}.{stage}", follows_links,
     .rule = "features-bufferDeviceAddressMultiDevice", .needs = SHADER_NEEDS,
     .axes = {{"link", links}, {"stage", main_stages}}, .never_run = true);

static void stores_and_adds(struct test *t)
{
    struct ring *ring = ring_create(t);
    VkDeviceAddress targets[NODES];
    for (uint32_t i = 0; i < NODES; i++) {
        targets[i] = ring->addresses[successor(i)];
        ring->nodes[successor(i)].words[0] = i;
        ring->nodes[successor(i / 2)].words[1] += i + 1;
    }
    dispatch(t,
             pipeline_create(
                 t,
                 .compute = test_format(t, "shading/address_store.%s.comp", param_name(t, "via")),
                 .bindings = bindings_create(t, input_data(t, targets, sizeof targets))),
             1, 1, 1);
    for (size_t i = 0; i < 2; i++)
        expect_bytes(t, buffer_read(t, ring->buffers[i]), &ring->nodes[i * NODES / 2], HALF_SIZE,
                     "buffer %zu", i);
}

static const struct variant integers[] = {{"uvec2"}, {"uint64", .needs = "shaderInt64"}, {0}};

CASE("bufferDeviceAddress.store.{via}", stores_and_adds, .rule = "vkGetBufferDeviceAddress",
     .needs = SHADER_NEEDS, .axes = {{"via", integers}});

/* A buffer that the case can destroy early. Its opaque addresses are zero until it is captured. */
struct replayable {
    struct buffer buffer;
    VkDeviceMemory memory;
    uint64_t buffer_address, memory_address;
};

static void replayable_destroy(struct test *t, void *data)
{
    struct replayable *it = data;
    t->vk->DestroyBuffer(t->device, it->buffer.handle, NULL);
    t->vk->FreeMemory(t->device, it->memory, NULL);
    it->buffer.handle = VK_NULL_HANDLE;
    it->memory = VK_NULL_HANDLE;
}

static void check_replay(struct test *t, const struct replayable *it, VkResult result,
                         const char *command)
{
    if (result == VK_ERROR_INVALID_OPAQUE_CAPTURE_ADDRESS &&
        (it->buffer_address || it->memory_address))
        test_skip(t, "not tested: %s found the captured address taken", command);
    check_result(t, result, command);
}

static void replayable_create(struct test *t, struct replayable *it)
{
    const VkBufferOpaqueCaptureAddressCreateInfo buffer_at = {
        VK_STRUCTURE_TYPE_BUFFER_OPAQUE_CAPTURE_ADDRESS_CREATE_INFO, NULL, it->buffer_address};
    const VkBufferCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, &buffer_at,
                                     VK_BUFFER_CREATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT, HALF_SIZE,
                                     ADDRESSED | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    check_replay(t, it, t->vk->CreateBuffer(t->device, &info, NULL, &it->buffer.handle),
                 "vkCreateBuffer");
    t->vk->GetBufferMemoryRequirements(t->device, it->buffer.handle, &it->buffer.requirements);

    const VkMemoryOpaqueCaptureAddressAllocateInfo memory_at = {
        VK_STRUCTURE_TYPE_MEMORY_OPAQUE_CAPTURE_ADDRESS_ALLOCATE_INFO, NULL, it->memory_address};
    const VkMemoryAllocateFlagsInfo flags = {
        VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, &memory_at,
        VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT |
            VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT};
    /* An ordinary allocation chooses the type, and tempts the driver to reuse a freed address. */
    const VkMemoryAllocateInfo allocation = {
        VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, &flags, it->buffer.requirements.size,
        memory_allocate(t, it->buffer.requirements, .addressable = true)->type_index};
    check_replay(t, it, t->vk->AllocateMemory(t->device, &allocation, NULL, &it->memory),
                 "vkAllocateMemory");
    VK(t, BindBufferMemory, t->device, it->buffer.handle, it->memory, 0);

    it->buffer_address = t->vk->GetBufferOpaqueCaptureAddress(
        t->device, &(VkBufferDeviceAddressInfo){VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL,
                                                it->buffer.handle});
    it->memory_address = t->vk->GetDeviceMemoryOpaqueCaptureAddress(
        t->device,
        &(VkDeviceMemoryOpaqueCaptureAddressInfo){
            VK_STRUCTURE_TYPE_DEVICE_MEMORY_OPAQUE_CAPTURE_ADDRESS_INFO, NULL, it->memory});
}

/* The replay is in reverse order, so that an allocator cannot be right by repeating itself. */
static void replays_addresses(struct test *t)
{
    struct replayable *pair = NEW(t, struct replayable, 2);
    VkDeviceAddress captured[2];
    for (int i = 0; i < 2; i++) {
        test_defer(t, replayable_destroy, &pair[i]);
        replayable_create(t, &pair[i]);
        captured[i] = buffer_address(t, &pair[i].buffer);
    }
    for (int i = 0; i < 2; i++)
        replayable_destroy(t, &pair[i]);
    for (int i = 1; i >= 0; i--) {
        replayable_create(t, &pair[i]);
        expect_equal(t, buffer_address(t, &pair[i].buffer), captured[i],
                     "the replayed address of buffer %d", i);
    }
    expect_walk(t, ring_in(t, &pair[0].buffer, &pair[1].buffer), VK_SHADER_STAGE_COMPUTE_BIT,
                "integer");
}

CASE("bufferDeviceAddressCaptureReplay.same_addresses", replays_addresses,
     .rule = "VkBufferOpaqueCaptureAddressCreateInfo", .needs = SHADER_NEEDS, .never_run = true);
