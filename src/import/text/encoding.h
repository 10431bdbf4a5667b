/* Normalizes text encodings and line endings. */
#pragma once

#include "base/containers/text.h"

/* Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark and padding at the end, ends every
 * line with LF alone. Other bytes stay as they are. */
sconce_result sc_unify_text(sc_text *text);

/* Converts from Windows-1252, unless the text is valid UTF-8. */
sconce_result sc_ensure_utf8(sc_text *text);

bool sc_is_utf8(const sc_text *text);

/* Whether the text looks like UTF-16 or UTF-32. */
bool sc_is_wide_text(const sc_text *text);

/* The size without trailing zeros or DOS end-of-file marks. */
size_t sc_size_without_padding(const sc_text *text);

/* `sc_unify_text`, then `sc_ensure_utf8`. */
sconce_result sc_decode_text(sc_text *text);

/* Cuts the next line off `*rest`, in place; NULL after the last. */
char *sc_cut_line(char **rest);
