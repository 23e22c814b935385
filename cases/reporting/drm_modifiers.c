/* The queries of VK_EXT_image_drm_format_modifier. */
#include "cases/reporting/reporting.h"
#include "expected/reporting/external_rules.h"

#define EXTENSION "VK_EXT_image_drm_format_modifier"
#define LIST_RULE "VkDrmFormatModifierPropertiesListEXT"
#define SPARE 2 /* elements past the announced room, which must stay as they are */

struct modifier_list {
    VkDrmFormatModifierProperties2EXT *items;
    uint32_t count;
};

/* Queries into an array of `room` elements, or into none. Returns the count that came back. */
static uint32_t query_list(struct test *t, VkFormat format, bool wide, uint32_t room, void *items)
{
    VkDrmFormatModifierPropertiesListEXT older = {
        VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT, NULL, room, items};
    VkDrmFormatModifierPropertiesList2EXT newer = {
        VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT, NULL, room, items};
    VkFormatProperties2 query = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2,
                                 wide ? (void *)&newer : (void *)&older};
    t->vk->GetPhysicalDeviceFormatProperties2(t->physical_device, format, &query);
    return wide ? newer.drmFormatModifierCount : older.drmFormatModifierCount;
}

static size_t item_size(bool wide)
{
    return wide ? sizeof(VkDrmFormatModifierProperties2EXT)
                : sizeof(VkDrmFormatModifierPropertiesEXT);
}

static struct modifier_list list_modifiers(struct test *t, VkFormat format, bool wide)
{
    struct modifier_list list = {.count = query_list(t, format, wide, 0, NULL)};
    list.items = NEW(t, VkDrmFormatModifierProperties2EXT, list.count + SPARE);
    VkDrmFormatModifierPropertiesEXT *older =
        NEW(t, VkDrmFormatModifierPropertiesEXT, list.count + SPARE);
    query_list(t, format, wide, list.count, wide ? (void *)list.items : (void *)older);
    for (uint32_t i = 0; !wide && i < list.count; i++)
        list.items[i] = (VkDrmFormatModifierProperties2EXT){
            older[i].drmFormatModifier, older[i].drmFormatModifierPlaneCount,
            older[i].drmFormatModifierTilingFeatures};
    return list;
}

static void judge_list(struct test *t, struct findings *findings,
                       const struct format_support *support)
{
    bool wide = param(t, "list");
    struct modifier_list list = list_modifiers(t, support->format->format, wide);
    judge_drm_modifiers(findings, support, list.items, list.count, wide);
    if (!wide)
        return;
    struct modifier_list older = list_modifiers(t, support->format->format, false);
    for (uint32_t i = 0; i < older.count; i++) {
        VkDrmFormatModifierProperties2EXT *item = &older.items[i];
        bool found = false;
        for (uint32_t j = 0; j < list.count; j++)
            found |= list.items[j].drmFormatModifier == item->drmFormatModifier &&
                     !(item->drmFormatModifierTilingFeatures &
                       ~list.items[j].drmFormatModifierTilingFeatures);
        findings_require(findings, found, "VkDrmFormatModifierPropertiesList2EXT",
                         "the `2` list of %s lacks modifier 0x%" PRIx64 " or some of its features; "
                         "required: at least 0x%" PRIx64 ", as in the first list",
                         support->format->name, item->drmFormatModifier,
                         item->drmFormatModifierTilingFeatures);
    }
}

static void judge_room(struct test *t, struct findings *findings,
                       const struct format_support *support)
{
    bool wide = param(t, "list");
    VkFormat format = support->format->format;
    uint32_t total = query_list(t, format, wide, 0, NULL);
    size_t size = (total + 1 + SPARE) * item_size(wide);
    unsigned char *items = test_allocate(t, size);
    for (uint32_t room = 0; room <= total + 1; room++) {
        memset(items, JUNK, size);
        uint32_t count = query_list(t, format, wide, room, items);
        uint32_t fitting = room < total ? room : total;
        bool intact = true;
        for (size_t i = room * item_size(wide); i < size; i++)
            intact &= items[i] == JUNK;
        findings_require(findings, count == fitting && intact, LIST_RULE,
                         "with room for %u of the %u modifiers of %s, the count is %u%s; required: "
                         "%u, and nothing written past the room",
                         room, total, support->format->name, count,
                         intact ? "" : " and the array overran", fitting);
    }
}

static const struct variant lists[] = {
    {"list1", false}, {"list2", true, "VK_VERSION_1_3|VK_KHR_format_feature_flags2"}, {0}};

static void lists_are_sound(struct test *t)
{
    for_each_format(t, judge_list, "no format has a modifier");
}
CASE("formats.required.drm.{list}.contents", lists_are_sound, .rule = LIST_RULE, .needs = EXTENSION,
     .axes = {{"list", lists}}, .no_device = true);

static void lists_respect_their_room(struct test *t)
{
    for_each_format(t, judge_room, "no rule applies");
}
CASE("formats.required.drm.{list}.room", lists_respect_their_room, .rule = LIST_RULE,
     .needs = EXTENSION, .axes = {{"list", lists}}, .no_device = true);

static struct image_query query_modifier(struct test *t, const struct api_format *format,
                                         uint64_t modifier)
{
    const VkPhysicalDeviceImageDrmFormatModifierInfoEXT info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT,
        .drmFormatModifier = modifier};
    struct image_query query = {format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT,
                                VK_IMAGE_USAGE_SAMPLED_BIT};
    test_doing(t, "modifier 0x%" PRIx64, modifier);
    query_image_2(t, &query, &info, NULL);
    return query;
}

static void judge_listed_images(struct test *t, struct findings *findings,
                                const struct format_support *support)
{
    struct modifier_list list = list_modifiers(t, support->format->format, false);
    for (uint32_t i = 0; i < list.count; i++) {
        struct image_query query =
            query_modifier(t, support->format, list.items[i].drmFormatModifier);
        if (query.result != VK_ERROR_FORMAT_NOT_SUPPORTED)
            judge_image_properties(findings, t->snapshot, support, &query);
        if (query.result == VK_SUCCESS)
            judge_image_extent(findings, t->snapshot, &query);
    }
}

static void listed_modifiers_have_limits(struct test *t)
{
    for_each_format(t, judge_listed_images, "no image with a modifier can be sampled");
}
CASE("formats.required.drm.images.listed", listed_modifiers_have_limits,
     .rule = "VkImageFormatProperties", .needs = EXTENSION, .no_device = true);

static void judge_nonsense(struct test *t, struct findings *findings,
                           const struct format_support *support)
{
    const uint64_t modifiers[] = {DRM_MODIFIER_INVALID, 0xfedcba9876543210, UINT64_MAX};
    for (size_t i = 0; i < LENGTH(modifiers); i++) {
        struct image_query query = query_modifier(t, support->format, modifiers[i]);
        findings_about_image(findings, &query);
        findings_require(
            findings, query.result == VK_ERROR_FORMAT_NOT_SUPPORTED,
            "VkPhysicalDeviceImageDrmFormatModifierInfoEXT",
            "%s; required: VK_ERROR_FORMAT_NOT_SUPPORTED (because no such modifier exists)",
            enum_name("VkResult", query.result));
    }
}

static void unknown_modifiers_are_refused(struct test *t)
{
    for_each_format(t, judge_nonsense, "no rule applies");
}
CASE("formats.required.drm.images.unknown", unknown_modifiers_are_refused,
     .rule = "VkPhysicalDeviceImageDrmFormatModifierInfoEXT", .needs = EXTENSION,
     .no_device = true);
