/* The members of a ZIP or ZIP64 archive that is in memory. */
#pragma once

#include "import/common/file.h"

typedef struct sc_zip {
    const sc_file *file;
    const sc_text *content;
    sc_hash_map members; /* each member's central directory entry */
    uint64_t unpacked;   /* bytes so far */
} sc_zip;

/* Reads the central directory. `zip` must have its file and content set. Close it even after a
 * failure. */
sconce_result sc_open_zip(sc_zip *zip);
void sc_close_zip(sc_zip *zip);

/* Letter case and a leading slash do not matter in a name. */
uint64_t sc_zip_key(const char *name);
bool sc_zip_has(const sc_zip *zip, const char *name);

/* `member` must be empty. Free it even after a failure. */
sconce_result sc_unzip(sc_zip *zip, const char *name, sc_text *member);
