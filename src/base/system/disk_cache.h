/* A folder of files that can all be made again. Nothing here fails: a folder that is missing,
 * read-only, damaged or shared with another process only holds less. */
#pragma once

#include "base/containers/text.h"

enum { SC_DISK_CACHE_LIMIT = 64 << 20 };

/* Fills `content`, which must be empty, if the entry is there and whole. `folder` may be NULL. */
bool sc_cache_load(const char *folder, uint64_t key, sc_text *content);

void sc_cache_store(const char *folder, uint64_t key, const void *bytes, size_t size);

/* Removes the entries that have gone unused longest, until the rest take at most `limit` bytes. */
void sc_cache_trim(const char *folder, uint64_t limit);
