/* Where the reporting rules put their findings: a running case, or a unit test. */
#pragma once

#include "expected/snapshot.h"

/* A warning is for what looks wrong but is not clearly forbidden. */
enum severity { SEVERITY_FAILURE, SEVERITY_WARNING };

struct findings {
    void (*report)(void *context, enum severity, const char *rule, const char *message);
    void *context;
    /* Optional. Names what is being judged; called only when there is a finding. */
    void (*describe)(const void *subject, char *text, size_t size);
    const void *subject;
    uint32_t checks, failures, warnings;
};

/* Each counts one check, reports the complaint unless `holds`, and returns `holds`. */
bool findings_grade(struct findings *findings, enum severity severity, bool holds, const char *rule,
                    const char *complaint, ...) __attribute__((format(printf, 5, 6)));
#define findings_require(findings, ...) findings_grade(findings, SEVERITY_FAILURE, __VA_ARGS__)

/* The requirement tables bind graphics implementations; other devices only get a warning. */
enum severity table_severity(const struct snapshot *snapshot, bool doubtful);

/* Whether some queue family has one of these flags. */
bool snapshot_has_queue(const struct snapshot *snapshot, VkQueueFlags flags);

/* Whether the driver claims a conformance version below major.minor.subminor, or none. */
bool conformance_is_below(const struct snapshot *snapshot, int major, int minor, int subminor);

/* Text returned by value, to be used within one expression: printf("%s", flag_names(...).text). */
struct phrase {
    char text[768];
};

void phrase_append(struct phrase *phrase, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* flag_names("VkQueueFlagBits", 3) is "VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT". */
struct phrase flag_names(const char *bits_type, uint64_t flags);

/* The part of a condition that holds, as a reason: "Vulkan 1.2 and descriptorIndexing". */
struct phrase condition_reason(const struct snapshot *snapshot, const char *condition);

/* A whole condition in words: "geometryShader or tessellationShader". */
struct phrase condition_words(const char *condition);
