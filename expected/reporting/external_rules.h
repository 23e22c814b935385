/* What the specification requires of the queries about external handles and DRM modifiers. */
#pragma once

#include "expected/reporting/format_rules.h"

#define DRM_MODIFIER_LINEAR 0ULL
#define DRM_MODIFIER_INVALID 0x00ffffffffffffffULL

enum external_object { EXTERNAL_BUFFER, EXTERNAL_IMAGE, EXTERNAL_SEMAPHORE, EXTERNAL_FENCE };

/* The answer about one handle type. */
struct external_answer {
    enum external_object object;
    uint32_t handle_type;
    VkFlags features, compatible;
};

/* For an image, only call this if the query succeeded. */
void judge_external_handle(struct findings *findings, const struct external_answer *answer);

/* `wide` tells VkDrmFormatModifierProperties2EXT from the older struct, which has fewer bits. */
void judge_drm_modifiers(struct findings *findings, const struct format_support *support,
                         const VkDrmFormatModifierProperties2EXT *modifiers, uint32_t count,
                         bool wide);
