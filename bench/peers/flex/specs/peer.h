/* Gives a scanner the two functions that src/main.rs calls. The build script defines START and
 * NEXT as their names, and writes kinds.h. */
#include <stdbool.h>
#include <stddef.h>

#include "kinds.h"

struct token {
    size_t start, end, errors;
    bool faulty;
};

static char *base;

void START(char *buffer, size_t size) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    base = buffer;
    yy_scan_buffer(buffer, size);
}

#define YY_DECL int NEXT(struct token *token)
#define yyterminate() return -1
#define TOKEN(kind) token->start = yytext - base; token->end = token->start + yyleng; return K_##kind
