#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for flock and realpath */
#include "runner/os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_join(const char *directory, const char *name)
{
    struct text path = {0};
    size_t length = strlen(directory);
    text_append(&path, "%s%s%s", directory, length && directory[length - 1] != '/' ? "/" : "",
                name);
    return path.data;
}

char *path_parent(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *parent = must_copy_string(slash ? path : ".");
    if (slash)
        parent[slash == path ? 1 : slash - path] = '\0';
    return parent;
}

char *path_absolute(const char *path)
{
    char *resolved = realpath(path, NULL);
    return resolved ? resolved : must_copy_string(path);
}

char *path_beside_program(const char *name)
{
    char *program = path_absolute("/proc/self/exe"), *folder = path_parent(program),
         *path = path_join(folder, name);
    free(program);
    free(folder);
    return path;
}

bool path_exists(const char *path)
{
    return lstat(path, &(struct stat){0}) == 0;
}

bool path_is_directory(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool path_is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

bool paths_are_same(const char *first, const char *second)
{
    struct stat a, b;
    return !stat(first, &a) && !stat(second, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool make_directories(const char *path)
{
    if (path_is_directory(path))
        return true;
    char *parent = path_parent(path);
    bool made = strcmp(parent, path) != 0 && make_directories(parent) &&
                (mkdir(path, 0777) == 0 || errno == EEXIST);
    free(parent);
    if (made && !path_is_directory(path)) {
        errno = ENOTDIR;
        return false;
    }
    return made;
}

bool lock_directory(const char *path)
{
    /* Some network file systems cannot lock a folder; that is no reason not to run. */
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return descriptor < 0 || flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

FILE *file_open(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);
    if (file)
        fcntl(fileno(file), F_SETFD, FD_CLOEXEC);
    return file;
}

/* Reports the first of the errors that stdio has kept to itself. */
static bool close_checked(FILE *file)
{
    int earlier = ferror(file) ? errno : 0;
    bool closed = fclose(file) == 0;
    if (earlier)
        errno = earlier;
    return closed && !earlier;
}

bool file_read(const char *path, size_t limit, struct text *content)
{
    FILE *file = file_open(path, "rb");
    if (!file)
        return false;
    char buffer[65536];
    struct stat status;
    size_t size, total = 0;
    if (fstat(fileno(file), &status) == 0 && (size_t)status.st_size > limit)
        total = (size_t)status.st_size;
    while (total <= limit && (size = fread(buffer, 1, sizeof buffer, file)) > 0) {
        text_append_bytes(content, buffer, size);
        total += size;
    }
    if (!close_checked(file))
        return false;
    errno = EFBIG;
    return total <= limit;
}

static bool write_file(FILE *file, void (*write)(FILE *, const void *), const void *context)
{
    if (!file)
        return false;
    write(file, context);
    return close_checked(file);
}

bool file_replace(const char *path, void (*write)(FILE *, const void *), const void *context)
{
    /* Renaming would replace a link or a device such as /dev/stdout, not write to it. */
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return write_file(file_open(path, "wb"), write, context);

    struct text temporary = {0};
    text_append(&temporary, "%s.%ld.tmp", path, (long)getpid());
    FILE *file = file_open(temporary.data, "wbx");
    bool created = file != NULL;
    bool replaced = write_file(file, write, context) && rename(temporary.data, path) == 0;
    int reason = errno;
    if (created && !replaced)
        remove(temporary.data);
    text_free(&temporary);
    errno = reason;
    return replaced;
}
