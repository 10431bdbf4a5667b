#include "import/formats/zip.h"

#include "import/common/bytes.h"

#define ZLIB_CONST
#include <zlib.h>

/* The records' sizes, and their fields' offsets. */
enum { END_SIZE = 22, END_DIRECTORY = 16, LOCATOR_SIZE = 20, LOCATOR_END = 8 };
enum { END64_SIZE = 56, END64_DIRECTORY = 48 };
enum {
    ENTRY_SIZE = 46,
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_PACKED_SIZE = 20,
    ENTRY_FULL_SIZE = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_HEADER = 42
};
enum { HEADER_SIZE = 30, HEADER_NAME_LENGTH = 26, HEADER_EXTRA_LENGTH = 28 };

/* Returns NULL unless the record lies within the file and begins with the signature. */
static const char *record_at(const sc_zip *zip, uint64_t offset, uint64_t size,
                             const char *signature) {
    const size_t total = zip->content->chars.count;
    if (offset > total || size > total - offset)
        return NULL;
    const char *record = zip->content->chars.items + offset;
    return memcmp(record, signature, strlen(signature)) == 0 ? record : NULL;
}

static sconce_result damaged(const sc_zip *zip, uint64_t offset) {
    return SC_REJECT(zip->file, 0, "the ZIP archive is damaged or cut short, at byte %llu",
                     (unsigned long long)offset);
}

static uint64_t key_of(const char *name, size_t length) {
    uint64_t key = 0;
    for (size_t i = length > 0 && name[0] == '/'; i < length; i++)
        key = sc_hash(key, &(char){sc_lower(name[i])}, 1);
    return key;
}

uint64_t sc_zip_key(const char *name) {
    return key_of(name, strlen(name));
}

/* The end-of-central-directory record may be followed by a comment. */
static sconce_result find_directory(const sc_zip *zip, uint64_t *directory) {
    const size_t total = zip->content->chars.count;
    for (size_t back = END_SIZE; back <= SC_MIN(total, END_SIZE + UINT16_MAX); back++) {
        const char *end = record_at(zip, total - back, END_SIZE, "PK\5\6");
        if (!end)
            continue;
        const char *locator = record_at(zip, total - back - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
        const char *end64 =
            locator ? record_at(zip, sc_load_u64(locator + LOCATOR_END), END64_SIZE, "PK\6\6")
                    : NULL;
        *directory =
            end64 ? sc_load_u64(end64 + END64_DIRECTORY) : sc_load_u32(end + END_DIRECTORY);
        return SCONCE_OK;
    }
    return SC_REJECT(zip->file, 0, "not a ZIP archive, or one that is cut short at byte %zu",
                     total);
}

sconce_result sc_open_zip(sc_zip *zip) {
    uint64_t offset = 0;
    SC_TRY(find_directory(zip, &offset));
    while (record_at(zip, offset, ENTRY_SIZE, "PK\1\2")) {
        const char *entry = zip->content->chars.items + offset;
        const size_t name_length = sc_load_u16(entry + ENTRY_NAME_LENGTH);
        const size_t size = ENTRY_SIZE + name_length + sc_load_u16(entry + ENTRY_EXTRA_LENGTH) +
                            sc_load_u16(entry + ENTRY_COMMENT_LENGTH);
        if (!record_at(zip, offset, size, ""))
            return damaged(zip, offset);
        SC_TRY(sc_hash_map_set(&zip->members, key_of(entry + ENTRY_SIZE, name_length),
                               (sc_hash_value){.pointer = entry}));
        offset += size;
    }
    return record_at(zip, offset, 4, "PK") ? SCONCE_OK : damaged(zip, offset);
}

void sc_close_zip(sc_zip *zip) {
    sc_hash_map_free(&zip->members);
}

bool sc_zip_has(const sc_zip *zip, const char *name) {
    return sc_hash_map_find(&zip->members, sc_zip_key(name)) != NULL;
}

typedef struct extent {
    uint64_t full_size, packed_size, header;
} extent;

/* ZIP64 puts all ones in a field, and its true value in an extra record. */
static extent extent_of(const char *entry) {
    enum { ZIP64_ID = 1, EXTRA_HEADER = 4 };
    extent found = {
        .full_size = sc_load_u32(entry + ENTRY_FULL_SIZE),
        .packed_size = sc_load_u32(entry + ENTRY_PACKED_SIZE),
        .header = sc_load_u32(entry + ENTRY_HEADER),
    };
    const char *extra = entry + ENTRY_SIZE + sc_load_u16(entry + ENTRY_NAME_LENGTH);
    const size_t length = sc_load_u16(entry + ENTRY_EXTRA_LENGTH);
    size_t at = 0;
    while (at + EXTRA_HEADER <= length && sc_load_u16(extra + at) != ZIP64_ID)
        at += EXTRA_HEADER + (size_t)sc_load_u16(extra + at + 2);
    at += EXTRA_HEADER;
    uint64_t *const fields[] = {&found.full_size, &found.packed_size, &found.header};
    for (size_t i = 0; i < SC_COUNT(fields); i++) {
        if (*fields[i] == UINT32_MAX && at + sizeof(uint64_t) <= length) {
            *fields[i] = sc_load_u64(extra + at);
            at += sizeof(uint64_t);
        }
    }
    return found;
}

static int inflate_all(const char *packed, const extent *sizes, char *out) {
    z_stream stream = {
        .next_in = (const Bytef *)packed,
        .avail_in = (uInt)sizes->packed_size,
        .avail_out = (uInt)sizes->full_size,
    };
    stream.next_out = (Bytef *)out;
    int status = inflateInit2(&stream, -MAX_WBITS); /* raw deflate */
    if (status == Z_OK)
        status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    return status == Z_STREAM_END && stream.avail_out > 0 ? Z_DATA_ERROR : status;
}

sconce_result sc_unzip(sc_zip *zip, const char *name, sc_text *member) {
    enum { STORED = 0, DEFLATED = 8, ENCRYPTED = 1, BEST_RATIO = 1032 };
    const char *entry = sc_hash_map_get(&zip->members, sc_zip_key(name)).pointer;
    if (!entry)
        return SC_REJECT(zip->file, 0, "the archive has no part \"%s\"", name);
    const unsigned method = sc_load_u16(entry + ENTRY_METHOD);
    if ((method != STORED && method != DEFLATED) || sc_load_u16(entry + ENTRY_FLAGS) & ENCRYPTED)
        return SC_REFUSE(SCONCE_ERROR_UNSUPPORTED, zip->file, 0,
                         "\"%s\" is encrypted, or is packed by a method other than Deflate", name);
    const extent sizes = extent_of(entry);
    const char *header = record_at(zip, sizes.header, HEADER_SIZE, "PK\3\4");
    if (!header)
        return damaged(zip, sizes.header);
    const uint64_t start = sizes.header + HEADER_SIZE + sc_load_u16(header + HEADER_NAME_LENGTH) +
                           sc_load_u16(header + HEADER_EXTRA_LENGTH);
    const char *packed = record_at(zip, start, sizes.packed_size, "");
    if (!packed || sizes.full_size > sizes.packed_size * (method == STORED ? 1 : BEST_RATIO))
        return damaged(zip, start);
    zip->unpacked += sizes.full_size;
    if (zip->unpacked > SC_MAX_FILE_SIZE)
        return SC_REFUSE(SCONCE_ERROR_LIMIT, zip->file, 0,
                         "the archive unpacks to more bytes than the limit of %d",
                         SC_MAX_FILE_SIZE);

    SC_TRY(SC_RESIZE(member->chars, (size_t)sizes.full_size + 1));
    member->chars.count--; /* excludes the terminating 0 */
    if (method == STORED) {
        memcpy(member->chars.items, packed, member->chars.count);
        return SCONCE_OK;
    }
    const int status = inflate_all(packed, &sizes, member->chars.items);
    if (status == Z_MEM_ERROR)
        return SC_OUT_OF_MEMORY();
    return status == Z_STREAM_END ? SCONCE_OK : damaged(zip, start);
}
