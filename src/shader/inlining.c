#include "shader/inlining.h"

enum { HEADER_WORDS = 5, HEADER_BOUND = 3 };

enum {
    OP_NAME = 5,
    OP_FUNCTION = 54,
    OP_FUNCTION_PARAMETER = 55,
    OP_FUNCTION_END = 56,
    OP_FUNCTION_CALL = 57,
    OP_VARIABLE = 59,
    OP_DECORATE = 71,
    OP_COPY_OBJECT = 83,
    OP_PHI = 245,
    OP_LABEL = 248,
    OP_KILL = 252,
    OP_RETURN = 253,
    OP_RETURN_VALUE = 254,
    OP_TERMINATE_INVOCATION = 4416,
};

typedef struct id_info {
    const uint32_t *function; /* the OpFunction, if the function can be moved */
    uint32_t calls;
    uint32_t exit_label; /* of a block: the block that has its terminator once calls are inlined */
} id_info;

typedef struct inliner {
    id_info *ids;
    uint32_t *next;
    uint32_t label; /* of the block that is being written */
} inliner;

static uint32_t opcode_of(const uint32_t *instruction) {
    return *instruction & 0xFFFF;
}

static size_t length_of(const uint32_t *instruction) {
    return *instruction >> 16;
}

#define FOR_BODY(at, function)                                                                     \
    for (const uint32_t *(at) = (function) + length_of(function);                                  \
         opcode_of(at) != OP_FUNCTION_END; (at) += length_of(at))

/* Its only exit must be its last instruction. A variable's initializer would have to become a
 * store, which is not worth the code. */
static bool can_move(const uint32_t *function) {
    FOR_BODY(at, function) {
        switch (opcode_of(at)) {
        case OP_RETURN:
        case OP_RETURN_VALUE: return opcode_of(at + length_of(at)) == OP_FUNCTION_END;
        case OP_KILL:
        case OP_TERMINATE_INVOCATION: return false;
        case OP_VARIABLE:
            if (length_of(at) > 4)
                return false;
            break;
        default: break;
        }
    }
    return false;
}

/* NULL unless the id is of a function that is inlined. */
static const uint32_t *inlined_function(const inliner *self, uint32_t id) {
    return self->ids[id].calls == 1 ? self->ids[id].function : NULL;
}

static const uint32_t *inlined_callee(const inliner *self, const uint32_t *instruction) {
    return opcode_of(instruction) == OP_FUNCTION_CALL ? inlined_function(self, instruction[3])
                                                      : NULL;
}

static void emit(inliner *self, const uint32_t *instruction) {
    memcpy(self->next, instruction, length_of(instruction) * sizeof *instruction);
    self->next += length_of(instruction);
}

/* Defines the result of `instruction` as another name for `value`. */
static void emit_alias(inliner *self, const uint32_t *instruction, uint32_t value) {
    emit(self,
         (const uint32_t[]){4U << 16 | OP_COPY_OBJECT, instruction[1], instruction[2], value});
}

/* Variables have to come first in a function. GLSL has no recursion, so this one ends. */
static void emit_variables(inliner *self, const uint32_t *function) {
    FOR_BODY(at, function) {
        if (opcode_of(at) == OP_VARIABLE)
            emit(self, at);
        else if (inlined_callee(self, at))
            emit_variables(self, inlined_callee(self, at));
    }
}

/* In place of `call`, or as a function of its own if that is NULL. */
static void emit_body(inliner *self, const uint32_t *function, const uint32_t *call) {
    uint32_t block = 0, argument = 4;
    FOR_BODY(at, function) {
        const uint32_t opcode = opcode_of(at);
        if (inlined_callee(self, at)) {
            emit_body(self, inlined_callee(self, at), at);
        } else if (opcode == OP_LABEL) {
            if (block || !call) { /* an inlined entry block continues the caller's block */
                emit(self, at);
                self->label = at[1];
            }
            if (!block && !call)
                emit_variables(self, function);
            block = at[1];
        } else if (call && opcode == OP_FUNCTION_PARAMETER) {
            emit_alias(self, at, call[argument++]);
        } else if (call && opcode == OP_RETURN_VALUE) {
            emit_alias(self, call, at[1]);
        } else if (opcode != OP_VARIABLE && !(call && opcode == OP_RETURN)) {
            emit(self, at);
        }
        self->ids[block].exit_label = self->label;
    }
}

static void emit_module(inliner *self, const uint32_t *at, const uint32_t *end) {
    for (; at < end; at += length_of(at)) {
        const uint32_t opcode = opcode_of(at);
        if (opcode != OP_FUNCTION) {
            if ((opcode != OP_NAME && opcode != OP_DECORATE) || !inlined_function(self, at[1]))
                emit(self, at);
            continue;
        }
        const uint32_t *function = at;
        while (opcode_of(at) != OP_FUNCTION_END)
            at += length_of(at);
        if (!inlined_function(self, function[2])) {
            emit(self, function);
            emit_body(self, function, NULL);
            emit(self, at);
        }
    }
}

static void rename_phi_parents(const inliner *self, uint32_t *at) {
    for (; at < self->next; at += length_of(at))
        for (size_t parent = 4; opcode_of(at) == OP_PHI && parent < length_of(at); parent += 2)
            at[parent] = self->ids[at[parent]].exit_label;
}

sconce_result sc_inline_single_calls(sc_spirv *spirv) {
    const uint32_t *first = spirv->words + HEADER_WORDS;
    const uint32_t *end = spirv->words + spirv->size / sizeof *end;
    /* The module cannot grow: each alias is shorter than what it replaces. */
    uint32_t *words = malloc(spirv->size);
    id_info *ids = words ? calloc(spirv->words[HEADER_BOUND], sizeof *ids) : NULL;
    if (!ids) {
        free(words);
        return SC_OUT_OF_MEMORY();
    }
    for (const uint32_t *at = first; at < end; at += length_of(at)) {
        if (opcode_of(at) == OP_FUNCTION && can_move(at))
            ids[at[2]].function = at;
        else if (opcode_of(at) == OP_FUNCTION_CALL)
            ids[at[3]].calls++;
    }
    memcpy(words, spirv->words, HEADER_WORDS * sizeof *words);
    inliner self = {.ids = ids, .next = words + HEADER_WORDS};
    emit_module(&self, first, end);
    rename_phi_parents(&self, words + HEADER_WORDS);
    free(ids);
    free(spirv->words);
    *spirv = (sc_spirv){.words = words, .size = (size_t)(self.next - words) * sizeof *words};
    return SCONCE_OK;
}
