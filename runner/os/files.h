/* Files and folders. A function that returns false or NULL leaves the reason in errno. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "framework/text.h"

/* The caller frees these. */
char *path_join(const char *directory, const char *name);
char *path_parent(const char *path);
char *path_absolute(const char *path); /* a plain copy if the path does not exist */
char *path_beside_program(const char *name);

bool path_exists(const char *path);
bool path_is_directory(const char *path);
bool path_is_regular(const char *path);
bool path_is_link(const char *path);
bool path_is_writable(const char *path);
bool paths_are_same(const char *first, const char *second);

bool make_directories(const char *path);

/* Keeps other runs out of a folder until the program ends; false if one holds it already. */
bool lock_directory(const char *path);

/* Like fopen, but workers do not inherit the file. */
FILE *file_open(const char *path, const char *mode);

/* Fails with EFBIG past `limit` bytes. */
bool file_read(const char *path, size_t limit, struct text *content);

/* Writes beside `path` and renames, so that no reader ever sees half a file. */
bool file_replace(const char *path, void (*write)(FILE *, const void *), const void *context);
