#include "import/text/words.h"

#include "base/containers/array.h"

char *sc_trim(char *text) {
    text += sc_skip_spaces(text) - text;
    size_t length = strlen(text);
    while (length > 0 && sc_is_space(text[length - 1]))
        text[--length] = '\0';
    return text;
}

char *sc_cut_word(char **rest) {
    char *word = *rest, *end = word;
    while (*end && !sc_is_space(*end))
        end++;
    *rest += sc_skip_spaces(end) - word;
    *end = '\0';
    return word;
}

void sc_copy_word(const char **rest, char *word, size_t size) {
    const size_t length = strcspn(*rest, SC_SEPARATORS), kept = SC_MIN(length, size - 1);
    memcpy(word, *rest, kept);
    word[kept] = '\0';
    *rest += length + strspn(*rest + length, SC_SEPARATORS);
}

bool sc_starts_with(const char *text, const char *start) {
    for (; *start; text++, start++)
        if (sc_lower(*text) != sc_lower(*start))
            return false;
    return true;
}

bool sc_same_word(const char *a, const char *b) {
    return sc_starts_with(a, b) && a[strlen(b)] == '\0';
}

const char *sc_after_word(const char *text, const char *word) {
    if (!sc_starts_with(text, word))
        return NULL;
    const char *rest = text + strlen(word);
    return *rest == '\0' || sc_is_space(*rest) ? rest : NULL;
}

int sc_find_word(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++)
        if (sc_same_word(words[i], word))
            return i;
    return -1;
}

unsigned sc_count_lines(const char *from, const char *to) {
    unsigned count = 0;
    for (; from < to; from++)
        count += *from == '\n';
    return count;
}

/* The Levenshtein distance, over prefixes of limited length. */
static size_t edit_distance(const char *a, const char *b) {
    enum { MAX_LENGTH = 40 };
    const size_t columns = SC_MIN(strlen(b), MAX_LENGTH);
    size_t row[MAX_LENGTH + 1];
    for (size_t j = 0; j <= columns; j++)
        row[j] = j;
    for (size_t i = 0; i < MAX_LENGTH && a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < columns; j++) {
            const size_t changed = diagonal + (sc_lower(a[i]) != sc_lower(b[j]));
            diagonal = row[j + 1];
            row[j + 1] = SC_MIN(changed, SC_MIN(row[j], diagonal) + 1);
        }
    }
    return row[columns];
}

void sc_offer(sc_suggestion *suggestion, const char *name) {
    const bool is_abbreviation = sc_starts_with(name, suggestion->typed);
    const size_t distance =
        SC_MIN(edit_distance(suggestion->typed, name), is_abbreviation ? 2 : SIZE_MAX);
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
}
