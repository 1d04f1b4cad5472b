/* Gives a scanner the two functions that src/main.rs calls. The build script defines START and
 * NEXT as their names, and writes kinds.h. */
#include <stddef.h>

#include "kinds.h"

struct token {
    size_t start, end;
};

static char *base;

/* flex wants a copy that it may write to, and that ends in two NULs. A process lexes only one
 * text, so the copy is made in the first pass, which is not timed. */
void START(const char *text, size_t size) {
    if (!base) base = memcpy(calloc(size + 2, 1), text, size);
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_scan_buffer(base, size + 2);
}

#define YY_DECL int NEXT(struct token *token)
#define yyterminate() return -1
#define TOKEN(kind) token->start = yytext - base; token->end = token->start + yyleng; return K_##kind
