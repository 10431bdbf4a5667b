/* Included before every test on Windows: the few POSIX calls that they use and MinGW lacks. */
#pragma once

#include <direct.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define mkdir(path, mode) _mkdir(path)
#define remove(path) (remove(path) == 0 ? 0 : _rmdir(path))

static inline char *sconce_test_mkdtemp(char *pattern) {
    return _mktemp(pattern) && _mkdir(pattern) == 0 ? pattern : NULL;
}
#define mkdtemp sconce_test_mkdtemp

/* A second name for a file. A symbolic link would need an administrator. */
__declspec(dllimport) int __stdcall CreateHardLinkA(const char *name, const char *target, void *);
#define symlink(target, name) (CreateHardLinkA(name, target, NULL) ? 0 : -1)

#define setenv(name, value, overwrite) _putenv_s(name, value)
#define unsetenv(name) _putenv_s(name, "")
