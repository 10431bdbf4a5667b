/* An on-disk cache of data that can be regenerated. No call fails: a folder that is missing,
 * read-only, corrupt or shared with another process only causes more misses. */
#pragma once

#include "base/containers/text.h"

enum { SC_DISK_CACHE_LIMIT = 64 << 20 };

/* Fills `content`, which must be empty, if the entry exists and is intact. `folder` may be NULL. */
bool sc_cache_load(const char *folder, uint64_t key, sc_text *content);

void sc_cache_store(const char *folder, uint64_t key, const void *bytes, size_t size);

/* Evicts the least recently used entries until the rest take at most `limit` bytes. */
void sc_cache_trim(const char *folder, uint64_t limit);
