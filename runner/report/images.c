#include "runner/report/images.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "runner/messages.h"
#include "runner/os/files.h"

#define MAX_IMAGE_BYTES (256u << 20)

static char *image_path(const char *directory, const char *name)
{
    struct text path = {0};
    text_append(&path, "%s/images/%s", directory, name);
    return path.data;
}

bool image_read(const char *directory, const char *name, struct text *png)
{
    char *path = image_path(directory, name);
    bool good = path_is_regular(path) && file_read(path, MAX_IMAGE_BYTES, png) &&
                !strncmp(text_string(png), "\x89PNG", 4);
    free(path);
    return good;
}

static void write_bytes(FILE *file, const void *context)
{
    const struct text *bytes = context;
    fwrite(bytes->data, 1, bytes->length, file);
}

bool image_copy(const char *from_directory, const char *name, const char *to_directory,
                const char *new_name)
{
    struct text png = {0};
    char *path = image_path(to_directory, new_name);
    bool found = image_read(from_directory, name, &png);
    if (!found)
        warn("%s/images/%s is missing or no PNG file", from_directory, name);
    else if (!file_replace(path, write_bytes, &png))
        refuse("cannot write %s: %s", path, strerror(errno));
    free(path);
    text_free(&png);
    return found;
}

void image_remove(const char *directory, const char *name)
{
    char *path = image_path(directory, name);
    remove(path);
    free(path);
}
