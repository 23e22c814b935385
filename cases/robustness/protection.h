/* The ways in which an access can be made safe. Each is the start of a case's name. */
#pragma once

#include "framework/vkfeat.h"

enum guarantee { ROBUST_1, ROBUST_2, NULL_DESCRIPTOR };

enum route {
    BY_FEATURE,
    BY_PIPELINE,
    BY_STAGE,  /* in one stage of a pipeline that says "disabled" */
    BY_DEFAULT /* the pipeline defers to the device's feature */
};

enum resource_class { STORAGE_BUFFERS, UNIFORM_BUFFERS, VERTEX_INPUTS, IMAGES };

struct protection {
    enum guarantee guarantee;
    enum route route;
};

/* Variants for an axis named "protection". */
extern const struct variant buffer_protections[], image_protections[];

const struct protection *protection_of(const struct test_case *test_case);
enum guarantee guarantee(struct test *t);

/* Protects one class of resource by the case's route, and disables the checks of the others. It
 * also makes failures cite the rule of the guarantee. */
void protect(struct test *t, enum resource_class resources, struct pipeline_desc *desc);

/* A driver may back null descriptors with a resource of zeros. Only reading after a write shows
 * whether that keeps the write; the compute cases do so. */
bool reads_after_null_write(struct test *t);

/* The tessellation and geometry stages run a few cases only, from shaders in their own folder. */
bool in_optional_stage(const struct test_case *test_case);
const char *shader_folder(struct test *t);

/* Variants for an axis named "update": how a descriptor gets into its set. */
extern const struct variant descriptor_updates[];

/* Makes a set that holds `first`, and replace_descriptors then gives it the descriptors of
 * `source`. Both follow the case's "update", if it has that axis. */
struct bindings *bindings_to_replace(struct test *t, const struct descriptor *first, size_t count);
void replace_descriptors(struct test *t, struct bindings *target, const struct bindings *source);

/* Binding 0 holds the requests and binding 1 the resource. For a null descriptor, the resource is
 * written first and then replaced, so that a driver that keeps it shows. With an "update" axis, a
 * buffer likewise replaces a larger range of itself. */
struct bindings *bind_resource(struct test *t, struct bytes requests, struct descriptor resource);
