#include "base/system/platform.h"

#include "base/system/path.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <process.h>
#include <wchar.h>

enum {
    PATH_LENGTH = 4096,
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    MAX_TRANSFER = 1 << 30, /* bytes in one call */
    MAX_ATTEMPTS = 100,
    RETRY_MILLISECONDS = 10,
};

typedef struct wide_path {
    wchar_t chars[PATH_LENGTH];
} wide_path;

/* Like Win32 calls, the static functions here report errors through GetLastError. */
static bool fail_with(DWORD reason) {
    SetLastError(reason);
    return false;
}

static bool join(wide_path *path, const wchar_t *start, const wchar_t *end) {
    const size_t start_length = wcslen(start), end_length = wcslen(end);
    if (start_length + end_length >= PATH_LENGTH)
        return fail_with(ERROR_FILENAME_EXCED_RANGE);
    wmemcpy(path->chars, start, start_length);
    wmemcpy(path->chars + start_length, end, end_length + 1);
    return true;
}

/* Converts to an absolute UTF-16 path, with the prefix that lifts the limit of 260 characters. */
static bool widen(const char *path, wide_path *wide) {
    if (!*path)
        return fail_with(ERROR_PATH_NOT_FOUND);
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide->chars, PATH_LENGTH)) {
        const bool is_too_long = GetLastError() == ERROR_INSUFFICIENT_BUFFER;
        return fail_with(is_too_long ? ERROR_FILENAME_EXCED_RANGE : ERROR_INVALID_NAME);
    }
    wchar_t whole[PATH_LENGTH];
    const DWORD length = GetFullPathNameW(wide->chars, PATH_LENGTH, whole, NULL);
    if (length == 0)
        return false;
    if (length >= PATH_LENGTH)
        return fail_with(ERROR_FILENAME_EXCED_RANGE);
    if (wcsncmp(whole, L"\\\\?\\", 4) == 0 || wcsncmp(whole, L"\\\\.\\", 4) == 0)
        return join(wide, L"", whole);
    if (wcsncmp(whole, L"\\\\", 2) == 0)
        return join(wide, L"\\\\?\\UNC\\", whole + 2);
    return join(wide, L"\\\\?\\", whole);
}

static sconce_result file_error(const char *path, const char *action) {
    const DWORD code = GetLastError();
    wchar_t wide[256];
    DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, NULL,
                                  code, 0, wide, (DWORD)SC_COUNT(wide), NULL);
    while (length > 0 && wcschr(L". \r\n", wide[length - 1]))
        length--;
    char reason[3 * SC_COUNT(wide)];
    const int size =
        WideCharToMultiByte(CP_UTF8, 0, wide, (int)length, reason, (int)sizeof reason, NULL, NULL);
    if (size == 0)
        return SC_FAIL(SCONCE_ERROR_FILE, "%s: cannot %s: error %lu", path, action, code);
    return SC_FAIL(SCONCE_ERROR_FILE, "%s: cannot %s: %.*s", path, action, size, reason);
}

/* Opens folders too, and lets other processes write, rename or delete the file meanwhile. */
static HANDLE open_existing(const char *path, DWORD access) {
    wide_path wide;
    if (!widen(path, &wide))
        return INVALID_HANDLE_VALUE;
    return CreateFileW(wide.chars, access, SHARE_ALL, NULL, OPEN_EXISTING,
                       FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static bool describe(HANDLE file, sc_file_info *info) {
    static const int64_t TICKS_UNTIL_1970 = 116444736000000000; /* of 100 ns, from 1601 */
    *info = (sc_file_info){0};
    if (GetFileType(file) != FILE_TYPE_DISK)
        return true;
    BY_HANDLE_FILE_INFORMATION status;
    FILE_BASIC_INFO times;
    if (!GetFileInformationByHandle(file, &status) ||
        !GetFileInformationByHandleEx(file, FileBasicInfo, &times, sizeof times))
        return false;
    const uint64_t index = (uint64_t)status.nFileIndexHigh << 32 | status.nFileIndexLow;
    *info = (sc_file_info){
        .size = (uint64_t)status.nFileSizeHigh << 32 | status.nFileSizeLow,
        .modified = 1e-7 * (double)(times.LastWriteTime.QuadPart - TICKS_UNTIL_1970),
        .identity = (uint64_t)status.dwVolumeSerialNumber << 32 ^ index,
        /* FAT has no ChangeTime. */
        .revision = (uint64_t)times.ChangeTime.QuadPart + (uint64_t)times.LastWriteTime.QuadPart,
        .is_folder = (status.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
    };
    return true;
}

static sconce_result read_all(HANDLE file, const char *path, size_t limit, sc_text *content) {
    sc_file_info info;
    if (!describe(file, &info))
        return file_error(path, "read");
    if (info.is_folder || GetFileType(file) != FILE_TYPE_DISK)
        return SC_FAIL(SCONCE_ERROR_FILE, "%s: cannot read: %s", path,
                       info.is_folder ? "it is a folder" : "it is not a regular file");
    if (info.size > limit)
        return SC_FAIL(SCONCE_ERROR_LIMIT, "%s: the file has %llu bytes, and the limit is %zu",
                       path, (unsigned long long)info.size, limit);
    const size_t size = (size_t)info.size;
    SC_TRY(SC_RESERVE(content->chars, size + 1));
    while (content->chars.count < size) {
        const DWORD wanted = (DWORD)SC_MIN(size - content->chars.count, MAX_TRANSFER);
        DWORD got = 0;
        if (!ReadFile(file, content->chars.items + content->chars.count, wanted, &got, NULL))
            return file_error(path, "read");
        if (got == 0)
            break;
        content->chars.count += got;
    }
    sc_text_append(content, "", 0);
    return SCONCE_OK;
}

sconce_result sc_read_file(const char *path, size_t limit, sc_text *content) {
    HANDLE file = open_existing(path, GENERIC_READ);
    if (file == INVALID_HANDLE_VALUE)
        return file_error(path, "open");
    const sconce_result result = read_all(file, path, limit, content);
    CloseHandle(file);
    if (result != SCONCE_OK)
        sc_text_free(content);
    return result;
}

static bool write_and_close(HANDLE file, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        DWORD wrote = 0;
        if (!WriteFile(file, bytes + done, (DWORD)SC_MIN(size - done, MAX_TRANSFER), &wrote,
                       NULL)) {
            const DWORD reason = GetLastError();
            CloseHandle(file);
            return fail_with(reason);
        }
        done += wrote;
    }
    return CloseHandle(file);
}

static HANDLE create_beside(const wide_path *path, wide_path *name) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        wchar_t ending[32];
        swprintf(ending, SC_COUNT(ending), L".%lu-%d.tmp", GetCurrentProcessId(), attempt);
        if (!join(name, path->chars, ending))
            break;
        HANDLE file = CreateFileW(name->chars, GENERIC_WRITE, 0, NULL, CREATE_NEW,
                                  FILE_ATTRIBUTE_NORMAL, NULL);
        if (file != INVALID_HANDLE_VALUE || GetLastError() != ERROR_FILE_EXISTS)
            return file;
    }
    return INVALID_HANDLE_VALUE;
}

/* A file cannot be replaced while another process, such as a virus scanner, has it open. */
static bool replace(const wide_path *target, const wide_path *replacement) {
    for (int attempt = 1;; attempt++) {
        if (MoveFileExW(replacement->chars, target->chars, MOVEFILE_REPLACE_EXISTING))
            return true;
        const DWORD reason = GetLastError();
        const bool is_transient =
            reason == ERROR_ACCESS_DENIED || reason == ERROR_SHARING_VIOLATION;
        if (!is_transient || attempt == MAX_ATTEMPTS)
            return false;
        Sleep(RETRY_MILLISECONDS);
    }
}

/* Resolves links, so that writing replaces a link's target and not the link. */
static void resolve(HANDLE file, wide_path *path) {
    wide_path resolved;
    const DWORD length = GetFinalPathNameByHandleW(file, resolved.chars, PATH_LENGTH, 0);
    if (length > 0 && length < PATH_LENGTH)
        *path = resolved;
}

sconce_result sc_write_file(const char *path, const void *bytes, size_t size) {
    wide_path target, temporary;
    if (!widen(path, &target))
        return file_error(path, "write");
    HANDLE old = open_existing(path, GENERIC_WRITE);
    if (old != INVALID_HANDLE_VALUE) {
        if (GetFileType(old) != FILE_TYPE_DISK) /* a pipe or a device is written to, not replaced */
            return write_and_close(old, bytes, size) ? SCONCE_OK : file_error(path, "write");
        resolve(old, &target);
        CloseHandle(old);
    }
    HANDLE file = create_beside(&target, &temporary);
    if (file == INVALID_HANDLE_VALUE)
        return file_error(path, "write");
    if (write_and_close(file, bytes, size) && replace(&target, &temporary))
        return SCONCE_OK;
    const sconce_result result = file_error(path, "write");
    DeleteFileW(temporary.chars);
    return result;
}

static bool make_one_folder(const char *path) {
    wide_path wide;
    if (!widen(path, &wide))
        return false;
    /* Checked first, because creating a drive's root fails with "access denied". */
    if (GetFileAttributesW(wide.chars) != INVALID_FILE_ATTRIBUTES)
        return true;
    return CreateDirectoryW(wide.chars, NULL) || GetLastError() == ERROR_ALREADY_EXISTS;
}

sconce_result sc_make_folder(const char *path) {
    char prefix[PATH_LENGTH];
    const size_t length = strlen(path);
    if (length >= sizeof prefix)
        return SC_FAIL(SCONCE_ERROR_FILE, "%s: the path is too long", path);
    for (size_t end = sc_path_root_length(path) + 1; end <= length; end++) {
        if (!sc_is_separator(path[end]) && path[end] != '\0')
            continue;
        memcpy(prefix, path, end);
        prefix[end] = '\0';
        if (!make_one_folder(prefix))
            return file_error(prefix, "make the folder");
    }
    return SCONCE_OK;
}

bool sc_stat_file(const char *path, sc_file_info *info) {
    HANDLE file = open_existing(path, FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool described = describe(file, info);
    CloseHandle(file);
    return described;
}

void sc_touch_file(const char *path) {
    HANDLE file = open_existing(path, FILE_WRITE_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return;
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    SetFileTime(file, NULL, NULL, &now);
    CloseHandle(file);
}

void sc_remove_file(const char *path) {
    wide_path wide;
    if (widen(path, &wide))
        DeleteFileW(wide.chars);
}

void sc_list_folder(const char *path, bool (*visit)(void *user, const char *name), void *user) {
    wide_path folder, pattern;
    if (!widen(path, &folder))
        return;
    const bool has_separator = folder.chars[wcslen(folder.chars) - 1] == L'\\';
    if (!join(&pattern, folder.chars, has_separator ? L"*" : L"\\*"))
        return;
    WIN32_FIND_DATAW entry;
    HANDLE listing = FindFirstFileW(pattern.chars, &entry);
    if (listing == INVALID_HANDLE_VALUE)
        return;
    do {
        char name[3 * MAX_PATH];
        if (!WideCharToMultiByte(CP_UTF8, 0, entry.cFileName, -1, name, (int)sizeof name, NULL,
                                 NULL))
            continue;
        const bool is_dot_entry = strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
        if (!is_dot_entry && !visit(user, name))
            break;
    } while (FindNextFileW(listing, &entry));
    FindClose(listing);
}

_Static_assert(sizeof(sc_mutex) == sizeof(SRWLOCK), "sc_mutex stands for an SRWLOCK");

void sc_mutex_lock(sc_mutex *mutex) {
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void sc_mutex_unlock(sc_mutex *mutex) {
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

uint64_t sc_atomic_load(const sc_atomic *atomic) {
    return (uint64_t)InterlockedCompareExchange64((LONG64 *)&atomic->value, 0, 0);
}

void sc_atomic_store(sc_atomic *atomic, uint64_t value) {
    (void)sc_atomic_exchange(atomic, value);
}

uint64_t sc_atomic_add(sc_atomic *atomic, uint64_t amount) {
    return (uint64_t)InterlockedExchangeAdd64((LONG64 *)&atomic->value, (LONG64)amount);
}

uint64_t sc_atomic_exchange(sc_atomic *atomic, uint64_t value) {
    return (uint64_t)InterlockedExchange64((LONG64 *)&atomic->value, (LONG64)value);
}

struct sc_thread {
    HANDLE handle;
    void (*run)(void *user);
    void *user;
};

static unsigned __stdcall thread_main(void *argument) {
    const sc_thread *thread = argument;
    thread->run(thread->user);
    return 0;
}

sconce_result sc_thread_start(void (*run)(void *user), void *user, sc_thread **thread) {
    sc_thread *made = malloc(sizeof *made);
    if (!made)
        return SC_OUT_OF_MEMORY();
    *made = (sc_thread){.run = run, .user = user};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the runtime returns the handle as a number */
    made->handle = (HANDLE)_beginthreadex(NULL, SC_THREAD_STACK_SIZE, thread_main, made,
                                          STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (!made->handle) {
        free(made);
        return SC_FAIL(SCONCE_ERROR_MEMORY, "cannot start a thread");
    }
    *thread = made;
    return SCONCE_OK;
}

void sc_thread_join(sc_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}
