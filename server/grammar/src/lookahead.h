// Reading ahead of the token, to choose between two readings as the compiler's parser does by trial.
// Tree-sitter's lexer cannot go back, so each question is answered in one pass. Every loop consumes a character or
// stops, and nothing recurses.

#include "tree_sitter/parser.h"
#include <string.h>

// Above the nesting limit of the lowering. It bounds the work that nested questions repeat.
#define MAX_DEPTH 600
#define MAX_MODIFIERS 128
#define END_OF_TEXT (-2)

typedef struct {
  TSLexer *lexer;
  // A `/` was consumed in search of a comment, and is still the next character.
  bool slash;
  // Trivia with a line break was skipped since the last `next`.
  bool newline;
  // The last word read; empty when it is too long for a keyword, or quoted.
  char word[16];
} Reader;

static inline int32_t current(Reader *r) {
  int32_t c = r->lexer->lookahead;
  if (r->slash) return '/';
  return c == 0 && r->lexer->eof(r->lexer) ? END_OF_TEXT : c;
}

static inline void next(Reader *r) {
  r->newline = false;
  if (r->slash) r->slash = false;
  else r->lexer->advance(r->lexer, false);
}

static bool accept(Reader *r, int32_t c) {
  if (current(r) != c) return false;
  next(r);
  return true;
}

static inline bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }
static inline bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == '\f' || is_line_end(c); }
static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(int32_t c) { return ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_' || c > 127; }
static inline bool is_word_part(int32_t c) { return is_letter(c) || is_digit(c); }
static inline bool starts_name(int32_t c) { return is_letter(c) || c == '`'; }
static inline bool starts_type(int32_t c) { return starts_name(c) || c == '@' || c == '(' || c == '*'; }

static inline bool word_is(Reader *r, const char *word) { return r->word[0] == word[0] && !strcmp(r->word, word); }

static bool word_in(Reader *r, const char *const *words) {
  for (; *words; words++)
    if (word_is(r, *words)) return true;
  return false;
}

static const char *const MODIFIERS[] = {
    "private", "override", "public", "internal", "protected", "abstract", "actual", "annotation", "companion",
    "const", "crossinline", "data", "enum", "expect", "external", "final", "infix", "inline", "inner", "lateinit",
    "noinline", "open", "operator", "out", "reified", "sealed", "suspend", "tailrec", "value", "vararg", NULL};

static const char *const HARD_KEYWORDS[] = {
    "as", "break", "class", "continue", "do", "else", "false", "for", "fun", "if", "in", "interface", "is", "null",
    "object", "package", "return", "super", "this", "throw", "true", "try", "typealias", "val", "var", "when",
    "while", NULL};

// Skips the comment whose `/` was just consumed. False when it is none, or is never closed.
static bool skip_comment(Reader *r) {
  if (current(r) == '/') {
    while (current(r) != END_OF_TEXT && !is_line_end(current(r))) next(r);
    return true;
  }
  if (!accept(r, '*')) return false;
  for (unsigned depth = 1; depth > 0;) {
    int32_t c = current(r);
    if (c == END_OF_TEXT) return false;
    next(r);
    if (c == '*' && accept(r, '/')) depth--;
    else if (c == '/' && accept(r, '*')) depth++;
  }
  return true;
}

// The next character after spaces and comments.
static int32_t peek(Reader *r) {
  bool newline = r->newline;
  for (;;) {
    int32_t c = current(r);
    if (is_space(c)) {
      newline |= is_line_end(c);
      next(r);
    } else if (c == '/' && !r->slash) {
      next(r);
      r->slash = !skip_comment(r);
    } else {
      r->newline = newline;
      return c;
    }
  }
}

// Skips past the quote that closes the one just consumed. False when the line ends first.
static bool skip_quoted(Reader *r, int32_t quote) {
  while (current(r) != END_OF_TEXT && !is_line_end(current(r))) {
    if (accept(r, quote)) return true;
    if (quote != '`') accept(r, '\\');
    next(r);
  }
  return false;
}

// Reads a name or a keyword into `word`.
static bool read_word(Reader *r) {
  r->word[0] = 0;
  if (accept(r, '`')) return skip_quoted(r, '`');
  if (!is_letter(current(r))) return false;
  unsigned length = 0;
  for (int32_t c; is_word_part(c = current(r)); length++) {
    if (length < sizeof r->word) r->word[length] = c > 127 ? '?' : (char)c;
    next(r);
  }
  r->word[length < sizeof r->word ? length : 0] = 0;
  return true;
}

// Skips to the end of the partner of the bracket just consumed, through strings and their templates.
static bool skip_to_partner(Reader *r) {
  enum { CODE, LINE_STRING, RAW_STRING };
  char open[MAX_DEPTH];
  unsigned depth = 0;
  open[depth++] = CODE;
  while (depth > 0) {
    char inside = open[depth - 1];
    int32_t c = inside == CODE ? peek(r) : current(r);
    if (c == END_OF_TEXT || depth == MAX_DEPTH) return false;
    next(r);
    if (inside != CODE) {
      if (c == '$' && accept(r, '{')) open[depth++] = CODE;
      else if (inside == LINE_STRING && c == '\\') next(r);
      else if (inside == LINE_STRING && (c == '"' || is_line_end(c))) depth--;
      else if (inside == RAW_STRING && c == '"' && accept(r, '"') && accept(r, '"')) {
        while (accept(r, '"')) continue;
        depth--;
      }
    } else if (c == '(' || c == '[' || c == '{') {
      open[depth++] = CODE;
    } else if (c == ')' || c == ']' || c == '}') {
      depth--;
    } else if (c == '"') {
      if (!accept(r, '"')) open[depth++] = LINE_STRING;
      else if (accept(r, '"')) open[depth++] = RAW_STRING;
    } else if (c == '\'' || c == '`') {
      skip_quoted(r, c);
    }
  }
  return true;
}

static bool skip_brackets(Reader *r) {
  next(r);
  return skip_to_partner(r);
}

// Skips to the `>` that closes the `<` just consumed, whatever lies between.
static bool skip_angles(Reader *r) {
  for (unsigned depth = 1; depth > 0;) {
    int32_t c = peek(r);
    if (c == END_OF_TEXT || c == '{' || c == '}' || c == ')' || c == ';' || depth == MAX_DEPTH) return false;
    if (c == '(' || c == '[') {
      if (!skip_brackets(r)) return false;
      continue;
    }
    next(r);
    if (c == '-') accept(r, '>');
    else if (c == '<') depth++;
    else if (c == '>') depth--;
  }
  return true;
}

// Skips from `@` to the end of an annotation. One whose target is the file belongs to no declaration.
static bool skip_annotation(Reader *r) {
  next(r);
  for (bool first = true;; first = false) {
    if (peek(r) == '[') return skip_brackets(r);
    if (!read_word(r)) return false;
    if (first && peek(r) == ':' && word_is(r, "file")) return false;
    if (peek(r) == '<' && (next(r), !skip_angles(r))) return false;
    if (peek(r) != '.' && !(first && peek(r) == ':')) break;
    next(r);
  }
  return peek(r) != '(' || skip_brackets(r);
}

// What stands before the first word that is no modifier.
typedef struct {
  unsigned modifiers;
  unsigned annotations;
  // A line break follows one of the modifiers, or the last annotation.
  bool broken_line;
} Prefix;

// Skips modifiers and annotations, and leaves the word after them in `word`, which is empty if there is none.
// With `started`, the first word has been read.
static Prefix skip_modifiers(Reader *r, bool started) {
  Prefix prefix = {0};
  for (; prefix.modifiers + prefix.annotations < MAX_MODIFIERS; started = false) {
    if (!started && peek(r) == '@') {
      if (!skip_annotation(r)) break;
      prefix.annotations++;
      peek(r);
      if (prefix.modifiers == 0) prefix.broken_line = r->newline;
      continue;
    }
    if (!started && !read_word(r)) break;
    if (word_is(r, "context")) {
      if (peek(r) != '(' || !skip_brackets(r)) return prefix;
    } else if (!word_in(r, MODIFIERS)) {
      return prefix;
    }
    prefix.modifiers++;
    peek(r);
    if (prefix.annotations == 0) prefix.broken_line |= r->newline;
  }
  r->word[0] = 0;
  return prefix;
}

// Whether a list of types and a `>` follow the `<` just consumed. If so, the compiler never reads a comparison.
static bool type_arguments_follow(Reader *r) {
  // What was just read. `LIST_START` is an opening parenthesis or a comma, after which the list may close.
  enum { NEEDS_TYPE, LIST_START, NAME, PARENTHESES, TYPE } last = NEEDS_TYPE;
  char closers[MAX_DEPTH];
  unsigned depth = 0;
  closers[depth++] = '>';
  while (depth > 0) {
    int32_t c = peek(r);
    if (depth == MAX_DEPTH) return false;
    if (c == closers[depth - 1] && last != NEEDS_TYPE) {
      next(r);
      depth--;
      last = c == ')' ? PARENTHESES : TYPE;
    } else if (last == NEEDS_TYPE || last == LIST_START) {
      if (accept(r, '*')) {
        last = TYPE;
      } else if (accept(r, '(')) {
        closers[depth++] = ')';
        last = LIST_START;
      } else if (c == '@') {
        if (!skip_annotation(r)) return false;
        last = starts_type(peek(r)) ? NEEDS_TYPE : PARENTHESES;
      } else {
        if (!read_word(r) || (word_in(r, HARD_KEYWORDS) && !word_is(r, "in"))) return false;
        c = peek(r);
        if (c == '(' && word_is(r, "context")) {
          if (!skip_brackets(r)) return false;
          last = NEEDS_TYPE;
        } else {
          last = word_is(r, "in") || (starts_type(c) && word_in(r, MODIFIERS)) ? NEEDS_TYPE : NAME;
        }
      }
    } else {
      next(r);
      if (c == '<' && last == NAME) {
        closers[depth++] = '>';
        last = NEEDS_TYPE;
      } else if (c == ',') last = LIST_START;
      else if (c == '?') last = TYPE;
      else if (c == '.' || c == '&') last = NEEDS_TYPE;
      else if (c == ':' && last == NAME && closers[depth - 1] == ')') last = NEEDS_TYPE;
      else if (c == '-' && last == PARENTHESES && accept(r, '>')) last = NEEDS_TYPE;
      else return false;
    }
  }
  // `>=` is one token.
  return current(r) != '=';
}

// Whether parameters, or a bare arrow, follow the `{` just consumed. No statement starts with `name,` or `name:`.
static bool lambda_parameters_follow(Reader *r) {
  int32_t c = peek(r);
  if (c == '(' || c == '[') {
    if (!skip_brackets(r)) return false;
  } else if (c != '-' && (!read_word(r) || word_is(r, "object"))) {
    return false;
  }
  c = peek(r);
  next(r);
  return c == ',' || (c == ':' && current(r) != ':') || (c == '-' && current(r) == '>');
}
