/* swapchainMaintenance1, on a headless surface. */
#include "framework/pipeline_state.h"
#include "framework/vkfeat.h"

#define PATIENCE 2000000000U /* nanoseconds */
#define NO_IMAGE UINT32_MAX
enum { MOST_MODES = 16, MOST_IMAGES = 64, SIZE = 8 };

struct surface {
    VkSurfaceKHR handle;
    VkSurfaceFormatKHR format;
    uint32_t mode_count;
    VkPresentModeKHR modes[MOST_MODES];
};

/* What a surface offers in one present mode. */
struct offer {
    VkSurfaceCapabilitiesKHR capabilities;
    VkSurfacePresentScalingCapabilitiesEXT scaling;
    uint32_t compatible_count;
    VkPresentModeKHR compatible[MOST_MODES];
};

struct swapchain {
    VkSwapchainKHR handle;
    VkSwapchainCreateInfoKHR info;
    uint32_t count, spare; /* how many can be held with the promise that an acquisition succeeds */
    VkImage images[MOST_IMAGES];
};

static void destroy_surface(struct test *t, void *surface)
{
    t->vk->DestroySurfaceKHR(t->instance, ((struct surface *)surface)->handle, NULL);
}

static struct surface *surface_create(struct test *t)
{
    struct surface *surface = NEW(t, struct surface, 1);
    VK(t, CreateHeadlessSurfaceEXT, t->instance,
       &(VkHeadlessSurfaceCreateInfoEXT){VK_STRUCTURE_TYPE_HEADLESS_SURFACE_CREATE_INFO_EXT}, NULL,
       &surface->handle);
    test_defer(t, destroy_surface, surface);
    VkBool32 supported;
    VK(t, GetPhysicalDeviceSurfaceSupportKHR, t->physical_device, t->queue_family, surface->handle,
       &supported);
    if (!supported)
        test_skip(t, "the queue cannot present to a headless surface");
    VK(t, GetPhysicalDeviceSurfaceFormatsKHR, t->physical_device, surface->handle, &(uint32_t){1},
       &surface->format);
    surface->mode_count = MOST_MODES;
    VK(t, GetPhysicalDeviceSurfacePresentModesKHR, t->physical_device, surface->handle,
       &surface->mode_count, surface->modes);
    return surface;
}

/* With `room` for that many compatible modes. With none, they are only counted. */
static struct offer query_offer(struct test *t, const struct surface *surface,
                                VkPresentModeKHR mode, uint32_t room)
{
    struct offer offer = {.scaling = {VK_STRUCTURE_TYPE_SURFACE_PRESENT_SCALING_CAPABILITIES_EXT}};
    VkSurfacePresentModeCompatibilityEXT compatible = {
        VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_COMPATIBILITY_EXT, &offer.scaling, room,
        room ? offer.compatible : NULL};
    memset(offer.compatible, 0xff, sizeof offer.compatible);
    VkSurfaceCapabilities2KHR answer = {VK_STRUCTURE_TYPE_SURFACE_CAPABILITIES_2_KHR, &compatible};
    VK(t, GetPhysicalDeviceSurfaceCapabilities2KHR, t->physical_device,
       &(VkPhysicalDeviceSurfaceInfo2KHR){
           VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SURFACE_INFO_2_KHR,
           &(VkSurfacePresentModeEXT){VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_EXT, NULL, mode},
           surface->handle},
       &answer);
    offer.capabilities = answer.surfaceCapabilities;
    offer.compatible_count = MIN(compatible.presentModeCount, MOST_MODES);
    return offer;
}

static struct offer offer_in(struct test *t, const struct surface *surface, VkPresentModeKHR mode)
{
    return query_offer(t, surface, mode, MOST_MODES);
}

/* swapchain-acquire-forward-progress: the counts of single modes apply only to a swapchain that
 * lists its modes. */
static uint32_t images_reserved(struct test *t, const struct surface *surface,
                                const VkSwapchainCreateInfoKHR *info, uint32_t in_general)
{
    const VkSwapchainPresentModesCreateInfoEXT *listed =
        chain_member(info->pNext, VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODES_CREATE_INFO_EXT);
    uint32_t count = listed ? 0 : in_general;
    for (uint32_t i = 0; listed && i < listed->presentModeCount; i++)
        count =
            MAX(count, offer_in(t, surface, listed->pPresentModes[i]).capabilities.minImageCount);
    return count;
}

/* Takes the members of VkSwapchainCreateInfoKHR that a case cares about. */
#define swapchain_create(t, surface, ...)                                                          \
    swapchain_described(t, surface,                                                                \
                        (VkSwapchainCreateInfoKHR){VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,    \
                                                   .presentMode = VK_PRESENT_MODE_FIFO_KHR,        \
                                                   __VA_ARGS__})
static struct swapchain *swapchain_described(struct test *t, const struct surface *surface,
                                             VkSwapchainCreateInfoKHR info)
{
    VkSurfaceCapabilitiesKHR can;
    VK(t, GetPhysicalDeviceSurfaceCapabilitiesKHR, t->physical_device, surface->handle, &can);
    const uint32_t reserved = images_reserved(t, surface, &info, can.minImageCount);
    info.imageUsage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (info.imageUsage & ~can.supportedUsageFlags)
        test_skip(t, "the surface's images cannot be copied");
    info.surface = surface->handle;
    info.minImageCount = MIN(MAX(reserved, can.minImageCount) + 1,
                             can.maxImageCount ? can.maxImageCount : UINT32_MAX);
    info.imageFormat = surface->format.format;
    info.imageColorSpace = surface->format.colorSpace;
    info.imageExtent =
        (VkExtent2D){MIN(MAX(SIZE, can.minImageExtent.width), can.maxImageExtent.width),
                     MIN(MAX(SIZE, can.minImageExtent.height), can.maxImageExtent.height)};
    info.imageArrayLayers = 1;
    info.imageUsage |= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    info.preTransform = can.currentTransform;
    info.compositeAlpha = can.supportedCompositeAlpha & -can.supportedCompositeAlpha;

    struct swapchain *chain = NEW(t, struct swapchain, 1);
    chain->info = info;
    VK(t, CreateSwapchainKHR, t->device, &info, NULL, &chain->handle);
    DESTROY_LATER(t, DestroySwapchainKHR, chain->handle);
    VK(t, GetSwapchainImagesKHR, t->device, chain->handle, &chain->count, NULL);
    if (chain->count > MOST_IMAGES)
        test_skip(t, "not tested: the swapchain has more than %d images", MOST_IMAGES);
    VK(t, GetSwapchainImagesKHR, t->device, chain->handle, &chain->count, chain->images);
    chain->spare = chain->count - reserved + 1;
    return chain;
}

static VkFence fence_create(struct test *t)
{
    VkFence fence;
    VK(t, CreateFence, t->device, &(VkFenceCreateInfo){VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, NULL,
       &fence);
    DESTROY_LATER(t, DestroyFence, fence);
    return fence;
}

static bool signals(struct test *t, VkFence fence, uint64_t patience)
{
    return VK(t, WaitForFences, t->device, 1, &fence, VK_TRUE, patience) == VK_SUCCESS;
}

/* The caller holds fewer than chain->spare images, so one must become free. */
static uint32_t acquire(struct test *t, const struct swapchain *chain)
{
    VkFence fence = fence_create(t);
    uint32_t index = NO_IMAGE;
    const VkResult result = VK(t, AcquireNextImageKHR, t->device, chain->handle, PATIENCE,
                               VK_NULL_HANDLE, fence, &index);
    if (result == VK_TIMEOUT || result == VK_NOT_READY)
        test_fail(t, "no image can be acquired, although enough were presented or released");
    if (!expect(t, index < chain->count && signals(t, fence, PATIENCE),
                "image %u was acquired, but never became ready", index))
        test_fail(t, "the swapchain cannot be used");
    return index;
}

static void release(struct test *t, const struct swapchain *chain, const uint32_t *indices,
                    uint32_t count)
{
    VK(t, ReleaseSwapchainImagesEXT, t->device,
       &(VkReleaseSwapchainImagesInfoEXT){VK_STRUCTURE_TYPE_RELEASE_SWAPCHAIN_IMAGES_INFO_EXT, NULL,
                                          chain->handle, count, indices});
}

static uint8_t *pattern_of(struct test *t, struct image *image, uint32_t index)
{
    const size_t size = image_part_size(IMAGE_PART(image));
    uint8_t *bytes = NEW(t, uint8_t, size);
    for (uint32_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)scramble(index << 16 | i);
    return bytes;
}

static void expect_pattern(struct test *t, struct image *image, uint32_t index, const char *when)
{
    expect_bytes(t, image_read_bytes(t, image), pattern_of(t, image, index),
                 image_part_size(IMAGE_PART(image)), "image %u %s", index, when);
}

/* Replaces whatever an acquired image holds with its pattern. */
static struct image *fill_image(struct test *t, const struct swapchain *chain, uint32_t index)
{
    struct image *image = NEW(t, struct image, 1);
    const VkExtent2D extent = chain->info.imageExtent;
    image->handle = chain->images[index];
    image->info = (VkImageCreateInfo){.imageType = VK_IMAGE_TYPE_2D,
                                      .format = chain->info.imageFormat,
                                      .extent = {extent.width, extent.height, 1},
                                      .mipLevels = 1,
                                      .arrayLayers = 1,
                                      .samples = VK_SAMPLE_COUNT_1_BIT,
                                      .usage = chain->info.imageUsage};
    image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
    image_write(t, pattern_of(t, image, index), image);
    expect_pattern(t, image, index, "after it was written");
    return image;
}

/* Presents one image of each swapchain, after a semaphore. A null fence is allowed. */
static void present(struct test *t, struct swapchain *const *chains, uint32_t count,
                    const VkFence *fences, const VkPresentModeKHR *mode)
{
    VkSwapchainKHR handles[2];
    uint32_t indices[2];
    for (uint32_t i = 0; i < count; i++) {
        handles[i] = chains[i]->handle;
        indices[i] = acquire(t, chains[i]);
        image_transition(t, fill_image(t, chains[i], indices[i]), VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    }
    VkSemaphore drawn = semaphore_create(t, VK_SEMAPHORE_TYPE_BINARY, 0);
    submit_with(t, .signal = drawn);
    const VkSwapchainPresentModeInfoEXT switched = {
        VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODE_INFO_EXT, NULL, count, mode};
    const VkSwapchainPresentFenceInfoEXT fenced = {
        VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_FENCE_INFO_EXT, mode ? &switched : NULL, count, fences};
    VK(t, QueuePresentKHR, t->queue,
       &(VkPresentInfoKHR){VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, &fenced, 1, &drawn, count, handles,
                           indices});
}

static void await_presentation(struct test *t, VkFence fence)
{
    if (!signals(t, fence, PATIENCE))
        test_fail(t, "the fence of a presentation was not signalled within two seconds");
}

static void present_and_wait(struct test *t, struct swapchain *chain, const VkPresentModeKHR *mode)
{
    VkFence fence = fence_create(t);
    present(t, &chain, 1, &fence, mode);
    await_presentation(t, fence);
}

static void fences_signal_in_order(struct test *t)
{
    enum { FRAMES = 8 };
    struct swapchain *chain = swapchain_create(t, surface_create(t));
    VkFence fences[FRAMES];
    for (uint32_t i = 0; i < FRAMES; i++) {
        fences[i] = fence_create(t);
        present(t, &chain, 1, &fences[i], NULL);
    }
    await_presentation(t, fences[FRAMES - 1]);
    for (uint32_t i = 0; i < FRAMES; i++)
        expect(t, signals(t, fences[i], 0),
               "the fence of presentation %u is unsignalled after that of the last", i);
}

static void each_swapchain_has_a_fence(struct test *t)
{
    struct swapchain *chains[] = {swapchain_create(t, surface_create(t)),
                                  swapchain_create(t, surface_create(t))};
    const VkFence fences[] = {VK_NULL_HANDLE, fence_create(t), fence_create(t), fence_create(t)};
    present(t, chains, 2, fences, NULL);
    present(t, chains, 2, fences + 2, NULL);
    for (uint32_t i = 1; i < LENGTH(fences); i++)
        await_presentation(t, fences[i]);
}

static bool has_mode(const VkPresentModeKHR *modes, uint32_t count, VkPresentModeKHR mode)
{
    while (count > 0 && modes[count - 1] != mode)
        count--;
    return count > 0;
}

static void expect_same_scalings(struct test *t, const struct offer *first, struct offer other,
                                 VkPresentModeKHR mode)
{
    const VkSurfacePresentScalingCapabilitiesEXT *a = &first->scaling, *b = &other.scaling;
    expect(t,
           a->supportedPresentScaling == b->supportedPresentScaling &&
               a->supportedPresentGravityX == b->supportedPresentGravityX &&
               a->supportedPresentGravityY == b->supportedPresentGravityY,
           "%s is compatible, but has other scalings or gravities",
           enum_name("VkPresentModeKHR", mode));
}

/* The count alone is that of the whole list, and a list of one holds the mode that was asked about.
 */
static void check_short_lists(struct test *t, const struct surface *surface, VkPresentModeKHR mode,
                              uint32_t whole_count)
{
    expect_equal(t, query_offer(t, surface, mode, 0).compatible_count, whole_count,
                 "the number of compatible modes, asked for alone");
    const struct offer one = query_offer(t, surface, mode, 1);
    expect_equal(t, one.compatible_count, 1, "the modes written with room for one");
    expect_equal(t, one.compatible[0], mode, "the only mode written");
    expect_equal(t, (uint32_t)one.compatible[1], UINT32_MAX, "the word after a list of one");
}

/* Starts in each core mode, and goes through all that are compatible with it. */
static void modes_switch(struct test *t)
{
    const uint32_t count = surface_create(t)->mode_count;
    for (uint32_t m = 0; m < count; m++) {
        const struct surface *surface = surface_create(t);
        const VkPresentModeKHR first = surface->modes[m];
        if (first > VK_PRESENT_MODE_FIFO_RELAXED_KHR)
            continue;
        test_doing(t, "starting in %s", enum_name("VkPresentModeKHR", first));
        const struct offer offer = offer_in(t, surface, first);
        if (!expect(t, has_mode(offer.compatible, offer.compatible_count, first),
                    "the mode is not compatible with itself"))
            continue;
        check_short_lists(t, surface, first, offer.compatible_count);
        VkPresentModeKHR modes[MOST_MODES];
        VkSwapchainPresentModesCreateInfoEXT listed = {
            VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODES_CREATE_INFO_EXT, NULL, 0, modes};
        for (uint32_t i = 0; i < offer.compatible_count; i++) {
            const VkPresentModeKHR mode = offer.compatible[i];
            if (mode > VK_PRESENT_MODE_FIFO_RELAXED_KHR ||
                !has_mode(surface->modes, surface->mode_count, mode))
                continue;
            modes[listed.presentModeCount++] = mode;
            expect_same_scalings(t, &offer, offer_in(t, surface, mode), mode);
        }
        struct swapchain *chain =
            swapchain_create(t, surface, .pNext = &listed, .presentMode = first);
        for (uint32_t i = 0; i < 2 * listed.presentModeCount; i++)
            present_and_wait(t, chain, i % 2 ? NULL : &modes[i / 2]);
    }
}

/* A headless surface shows nothing, so each behaviour and gravity only has to be accepted. */
static void scalings_are_accepted(struct test *t)
{
    const VkSurfacePresentScalingCapabilitiesEXT can =
        offer_in(t, surface_create(t), VK_PRESENT_MODE_FIFO_KHR).scaling;
    for (uint32_t i = 0; i < 4; i++) {
        const VkFlags bit = 1U << i >> 1, x = can.supportedPresentGravityX & bit,
                      y = can.supportedPresentGravityY & bit;
        const VkSwapchainPresentScalingCreateInfoEXT scaling = {
            VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_SCALING_CREATE_INFO_EXT, NULL,
            can.supportedPresentScaling & bit, x & y, x & y};
        present_and_wait(t, swapchain_create(t, surface_create(t), .pNext = &scaling), NULL);
    }
}

/* Many more acquisitions than there are images, and none is presented. Each image that comes back
 * holds what it held when it was released, in the same layout. */
static void released_images_return(struct test *t)
{
    const VkSwapchainCreateFlagsKHR flags = param(t, "memory");
    struct swapchain *chain = swapchain_create(t, surface_create(t), .flags = flags);
    struct image *images[MOST_IMAGES] = {0};
    for (uint32_t round = 0; round <= chain->count; round++) {
        uint32_t held[MOST_IMAGES];
        for (uint32_t i = 0; i < chain->spare; i++) {
            const uint32_t index = held[i] = acquire(t, chain);
            if (images[index])
                expect_pattern(t, images[index], index, "after its release");
            else
                images[index] = fill_image(t, chain, index);
        }
        release(t, chain, held, chain->spare);
    }
    present_and_wait(t, chain, NULL);
}

static void retired_swapchain_takes_images_back(struct test *t)
{
    const struct surface *surface = surface_create(t);
    const struct swapchain *old = swapchain_create(t, surface);
    const uint32_t held = acquire(t, old);
    struct swapchain *chain = swapchain_create(t, surface, .oldSwapchain = old->handle);
    release(t, old, &held, 1);
    present_and_wait(t, chain, NULL);
}

static const struct variant memories[] = {
    {"at_creation", 0}, {"deferred", VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT}, {0}};

#define HEADLESS .needs = "VK_EXT_headless_surface"
CASE("swapchainMaintenance1.fence.order", fences_signal_in_order, HEADLESS,
     .rule = "VkSwapchainPresentFenceInfoKHR");
CASE("swapchainMaintenance1.fence.two_swapchains", each_swapchain_has_a_fence, HEADLESS,
     .rule = "VkSwapchainPresentFenceInfoKHR");
CASE("swapchainMaintenance1.present_modes", modes_switch, HEADLESS,
     .rule = "VkSwapchainPresentModeInfoKHR");
CASE("swapchainMaintenance1.scaling", scalings_are_accepted, HEADLESS,
     .rule = "VkSwapchainPresentScalingCreateInfoKHR");
CASE("swapchainMaintenance1.release.{memory}", released_images_return, HEADLESS,
     .rule = "vkReleaseSwapchainImagesKHR", .axes = {{"memory", memories}});
CASE("swapchainMaintenance1.release.retired", retired_swapchain_takes_images_back, HEADLESS,
     .rule = "vkReleaseSwapchainImagesKHR");
