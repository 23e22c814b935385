/* The PNG files of a run's folder. */
#pragma once

#include <stdbool.h>

#include "framework/text.h"

/* False if the file is missing, huge or no PNG. */
bool image_read(const char *directory, const char *name, struct text *png);

/* Warns and returns false if it cannot read the image; refuses if it cannot write it. */
bool image_copy(const char *from_directory, const char *name, const char *to_directory,
                const char *new_name);

void image_remove(const char *directory, const char *name);
