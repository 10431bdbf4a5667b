/* NOLINTBEGIN(bugprone-reserved-identifier): the C libraries ask for these names */
#undef _GNU_SOURCE /* from a host's flags; it would change what strerror_r returns */
#undef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE 1
/* NOLINTEND(bugprone-reserved-identifier) */
#include "base/system/platform.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

static sconce_result file_error(const char *path, const char *action) {
    char reason[128] = "unknown error";
    (void)strerror_r(errno, reason, sizeof reason);
    return SC_FAIL(SCONCE_ERROR_FILE, "%s: cannot %s: %s", path, action, reason);
}

static sconce_result read_all(int file, const char *path, size_t limit, sc_text *content) {
    struct stat status;
    if (fstat(file, &status) != 0)
        return file_error(path, "read");
    if (!S_ISREG(status.st_mode))
        return SC_FAIL(SCONCE_ERROR_FILE, "%s: cannot read: %s", path,
                       S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
    if ((uint64_t)status.st_size > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "%s: the file has %lld bytes, and the limit is %zu",
                       path, (long long)status.st_size, limit);
    const size_t size = (size_t)status.st_size;
    SC_TRY(SC_RESERVE(content->chars, size + 1));
    while (content->chars.count < size) {
        const ssize_t got =
            read(file, content->chars.items + content->chars.count, size - content->chars.count);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return file_error(path, "read");
        content->chars.count += (size_t)SC_MAX(got, 0);
    }
    sc_text_append(content, "", 0);
    return SCONCE_OK;
}

sconce_result sc_read_file(const char *path, size_t limit, sc_text *content) {
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); /* a FIFO must not block */
    if (file < 0)
        return file_error(path, "open");
    const sconce_result result = read_all(file, path, limit, content);
    close(file);
    if (result != SCONCE_OK)
        sc_text_free(content);
    return result;
}

static bool write_and_close(int file, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t wrote = write(file, bytes + done, size - done);
        if (wrote < 0 && errno != EINTR) {
            const int reason = errno;
            close(file);
            errno = reason;
            return false;
        }
        done += (size_t)SC_MAX(wrote, 0);
    }
    return close(file) == 0;
}

static int create_beside(const char *path, char name[PATH_MAX]) {
    for (int attempt = 0; attempt < 100; attempt++) {
        if (snprintf(name, PATH_MAX, "%s.%ld-%d.tmp", path, (long)getpid(), attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            break;
        }
        const int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0 || errno != EEXIST)
            return file;
    }
    return -1;
}

sconce_result sc_write_file(const char *path, const void *bytes, size_t size) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) { /* a pipe or a device is written to, not replaced */
        const int file = open(path, O_WRONLY | O_CLOEXEC);
        return file >= 0 && write_and_close(file, bytes, size) ? SCONCE_OK
                                                               : file_error(path, "write");
    }
    char resolved[PATH_MAX], temporary[PATH_MAX];
    const char *target = realpath(path, resolved) ? resolved : path; /* preserves a symlink */
    const int file = create_beside(target, temporary);
    if (file < 0)
        return file_error(path, "write");
    if (exists)
        (void)fchmod(file, old.st_mode & 0777);
    if (write_and_close(file, bytes, size) && rename(temporary, target) == 0)
        return SCONCE_OK;
    const sconce_result result = file_error(path, "write");
    unlink(temporary);
    return result;
}

sconce_result sc_make_folder(const char *path) {
    char prefix[PATH_MAX];
    const size_t length = strlen(path);
    if (length >= sizeof prefix)
        return SC_FAIL(SCONCE_ERROR_FILE, "%s: the path is too long", path);
    for (size_t end = 1; end <= length; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        memcpy(prefix, path, end);
        prefix[end] = '\0';
        if (mkdir(prefix, 0777) != 0 && errno != EEXIST)
            return file_error(prefix, "make the folder");
    }
    return SCONCE_OK;
}

bool sc_stat_file(const char *path, sc_file_info *info) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *info = (sc_file_info){
        .size = (uint64_t)status.st_size,
        .modified = (double)status.st_mtim.tv_sec + 1e-9 * (double)status.st_mtim.tv_nsec,
        .identity = (uint64_t)status.st_dev << 40 ^ (uint64_t)status.st_ino,
        .revision = (uint64_t)status.st_ctim.tv_sec * 1000000000 + (uint64_t)status.st_ctim.tv_nsec,
        .is_folder = S_ISDIR(status.st_mode),
    };
    return true;
}

void sc_touch_file(const char *path) {
    (void)utimensat(AT_FDCWD, path, NULL, 0);
}

void sc_remove_file(const char *path) {
    (void)unlink(path);
}

void sc_list_folder(const char *path, bool (*visit)(void *user, const char *name), void *user) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        const bool is_dot_entry =
            strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
        if (!is_dot_entry && !visit(user, entry->d_name))
            break;
    }
    closedir(folder);
}

void sc_mutex_lock(sc_mutex *mutex) {
    pthread_mutex_lock(&mutex->native);
}

void sc_mutex_unlock(sc_mutex *mutex) {
    pthread_mutex_unlock(&mutex->native);
}

uint64_t sc_atomic_load(const sc_atomic *atomic) {
    return __atomic_load_n(&atomic->value, __ATOMIC_SEQ_CST);
}

void sc_atomic_store(sc_atomic *atomic, uint64_t value) {
    __atomic_store_n(&atomic->value, value, __ATOMIC_SEQ_CST);
}

uint64_t sc_atomic_add(sc_atomic *atomic, uint64_t amount) {
    return __atomic_fetch_add(&atomic->value, amount, __ATOMIC_SEQ_CST);
}

uint64_t sc_atomic_exchange(sc_atomic *atomic, uint64_t value) {
    return __atomic_exchange_n(&atomic->value, value, __ATOMIC_SEQ_CST);
}

struct sc_thread {
    pthread_t handle;
    void (*run)(void *user);
    void *user;
};

static void *thread_main(void *argument) {
    const sc_thread *thread = argument;
    thread->run(thread->user);
    return NULL;
}

static bool create_thread(sc_thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    (void)pthread_attr_setstacksize(&attributes, SC_THREAD_STACK_SIZE);
    const bool started = pthread_create(&thread->handle, &attributes, thread_main, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

sconce_result sc_thread_start(void (*run)(void *user), void *user, sc_thread **thread) {
    sc_thread *made = malloc(sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    *made = (sc_thread){.run = run, .user = user};
    if (!create_thread(made)) {
        free(made);
        return SC_FAIL(SCONCE_ERROR_MEMORY, "cannot start a thread");
    }
    *thread = made;
    return SCONCE_OK;
}

void sc_thread_join(sc_thread *thread) {
    pthread_join(thread->handle, NULL);
    free(thread);
}
