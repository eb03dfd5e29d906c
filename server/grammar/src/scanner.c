// The tokens of Kotlin that depend on line breaks, on what follows them, or on the string that they are in.

#include "lookahead.h"
#include "tree_sitter/alloc.h"
#include <wctype.h>

enum Token {
  COMMENT,
  // These cover no code, apart from a `;`. Each says how the text after it is read.
  SEPARATOR,                 // A statement or a declaration has ended.
  DECLARATION_START,         // Any modifiers that follow lead to a declaration.
  ANNOTATED_STATEMENT_START, // Annotations at the end of a line apply to the whole statement below.
  ANONYMOUS_FUNCTION_START,  // `suspend` or `context(...)` leads to `fun`.
  CONSTRUCTOR_START,         // A primary constructor follows.
  ACCESSOR_START,            // A getter, a setter or a backing field follows.
  ELSE_START,                // The `else` that follows belongs to an `if`, and not to a `when`.
  EMPTY_BODY,                // A branch or a loop has no body.
  EMPTY_DO_BODY,             // The `while` after a `do` starts no loop of its own.
  BRACE_ON_NEXT_LINE,        // A body or a trailing lambda follows a line break.
  // Brackets whose role is known.
  CLASS_BODY_OPEN,           // Never a trailing lambda, as it would otherwise be after `by delegate`.
  LAMBDA_PARAMETERS_OPEN,    // A `{` with an arrow.
  ARGUMENTS_OPEN,            // The `(` after an annotation or a supertype, on whichever line.
  RECEIVER_OPEN,             // The `(` of a receiver type, where parameters or a pattern could also be.
  TYPE_ARGUMENTS_OPEN,       // A `<` in an expression that is no comparison.
  LATE_TYPE_PARAMETERS_OPEN, // The `<` of `fun f<T>()`.
  // Words that are keywords only here.
  MODIFIER,
  ENUM,
  SUSPEND,
  CONTEXT,
  BY,
  WHERE,
  CATCH,
  FINALLY,
  NOT_IN,
  NOT_IS,
  CHARACTER,
  // Each piece of a string's text includes the delimiter that ends it.
  PLAIN_STRING,
  STRING_START,
  TEXT_BEFORE_BRACE,
  TEXT_BEFORE_NAME,
  TEXT_BEFORE_END,
  TEMPLATE_NAME,
  // In no rule: emitting it is a syntax error, and it is valid only in Tree-sitter's own error recovery.
  INVALID,
  NONE,
};

// What recovery writes over a body that it cannot read.
#define MASK 1

// The only state: a byte for each open string, with the number of dollars that start a template in it.
#define RAW 0x80
#define MAX_DOLLARS 0x7f
typedef struct {
  unsigned count;
  unsigned char strings[MAX_DEPTH];
} Scanner;

typedef struct {
  Reader reader;
  const bool *valid;
  // White space precedes the code.
  bool spaced;
  // A line break precedes the code.
  bool newline;
  // Comments precede the code. They make a token of their own, unless a marker covers them.
  bool commented;
} Scan;

static inline bool is_marker(enum Token token) { return token >= SEPARATOR && token <= BRACE_ON_NEXT_LINE; }
static inline enum Token when_valid(Scan *s, enum Token token) { return s->valid[token] ? token : NONE; }
static inline bool after_operand(Scan *s) { return s->valid[TYPE_ARGUMENTS_OPEN]; }
static inline bool expects_operand(Scan *s) { return s->valid[PLAIN_STRING]; }
static inline enum Token line_separator(Scan *s) { return s->newline ? when_valid(s, SEPARATOR) : NONE; }

// Ends the token here.
static void take(Scan *s) {
  if (!s->commented) s->reader.lexer->mark_end(s->reader.lexer);
}

// Strings

// Reads text up to a template or the closing quotes. With `marking`, the token ends there.
static enum Token string_text(Reader *r, unsigned char string, bool marking) {
  for (;;) {
    int32_t c = current(r);
    if (c == END_OF_TEXT || (!(string & RAW) && is_line_end(c))) return NONE;
    next(r);
    if (c == '\\' && !(string & RAW)) {
      if (!is_line_end(current(r))) next(r);
    } else if (c == '"') {
      unsigned quotes = 1;
      while (string & RAW && accept(r, '"')) quotes++;
      if (string & RAW && quotes < 3) continue;
      r->lexer->mark_end(r->lexer);
      return TEXT_BEFORE_END;
    } else if (c == '$') {
      unsigned dollars = 1;
      while (accept(r, '$')) dollars++;
      if (dollars < (string & MAX_DOLLARS)) continue;
      bool brace = accept(r, '{');
      if (marking) r->lexer->mark_end(r->lexer);
      if (brace) return TEXT_BEFORE_BRACE;
      c = current(r);
      if (c == '_' || (c > 0 && iswalpha(c))) return TEXT_BEFORE_NAME;
      if (accept(r, '`') && current(r) != '`') {
        while (c = current(r), c >= ' ' && c != '`' && c != '"' && c != '$' && c != '\\') next(r);
        if (c == '`') return TEXT_BEFORE_NAME;
      }
    }
  }
}

static enum Token string_start(Scanner *scanner, Scan *s) {
  Reader *r = &s->reader;
  unsigned dollars = 0;
  while (accept(r, '$')) dollars++;
  if (!accept(r, '"') || dollars > MAX_DOLLARS || scanner->count == MAX_DEPTH) return NONE;
  unsigned char string = dollars > 0 ? dollars : 1;
  if (accept(r, '"')) {
    if (!accept(r, '"')) return take(s), PLAIN_STRING;
    string |= RAW;
  }
  take(s);
  enum Token first = string_text(r, string, false);
  if (first == NONE) return NONE;
  if (first == TEXT_BEFORE_END) return PLAIN_STRING;
  scanner->strings[scanner->count++] = string;
  return STRING_START;
}

static enum Token inside_string(Scanner *scanner, Scan *s) {
  Reader *r = &s->reader;
  if (s->valid[TEMPLATE_NAME]) {
    if (current(r) == '`') read_word(r);
    else
      while (current(r) == '_' || (current(r) > 0 && iswalnum(current(r)))) next(r);
    return take(s), TEMPLATE_NAME;
  }
  if (scanner->count == 0) return NONE;
  enum Token token = string_text(r, scanner->strings[scanner->count - 1], true);
  if (token == TEXT_BEFORE_END) scanner->count--;
  return token;
}

// Declarations. Each test is of the word that `skip_modifiers` left.

static const char *const DECLARATION_KEYWORDS[] = {"val", "var", "fun", "class", "interface", "typealias", NULL};

static bool at_declaration(Reader *r, Prefix prefix) {
  if (word_is(r, "object")) return prefix.modifiers > 0 || starts_name(peek(r));
  return word_in(r, DECLARATION_KEYWORDS);
}

static bool at_accessor(Reader *r) {
  bool field = word_is(r, "field");
  if (!field && !word_is(r, "get") && !word_is(r, "set")) return false;
  int32_t c = peek(r);
  if (r->newline || c == ';' || c == '}' || c == END_OF_TEXT || starts_name(c)) return true;
  return field ? c == ':' || c == '=' || c == MASK : c == '(';
}

static bool at_else_branch(Reader *r) { return peek(r) != '-' || (next(r), current(r) != '>'); }

static bool at_function_name(Reader *r) {
  bool named = false;
  for (unsigned count = 0; count < MAX_MODIFIERS; count++) {
    peek(r);
    if (read_word(r)) named = true;
    else if (accept(r, '.') || accept(r, '?')) named = false;
    else if (!accept(r, '<') || !skip_angles(r)) break;
  }
  return named;
}

// After a half-typed `val x =`, the next line's `private` would pass for a name, or its function for a value.
// An error here has recovery keep that declaration.
static bool at_misplaced_declaration(Reader *r, Prefix prefix) {
  if (prefix.modifiers > 0 && prefix.annotations == 0 && prefix.broken_line) return false;
  return word_is(r, "fun") ? at_function_name(r) : prefix.modifiers > 0 && at_declaration(r, prefix);
}

// Chooses the marker before a run of modifiers, which may be empty. With `started`, its first word has been read.
static enum Token marker_before_modifiers(Scan *s, bool started) {
  Reader *r = &s->reader;
  const bool *valid = s->valid;
  bool function_modifier = started && (word_is(r, "suspend") || word_is(r, "context"));
  bool accessor = valid[ACCESSOR_START] && (s->newline || !after_operand(s));
  bool statement = valid[SEPARATOR] || valid[DECLARATION_START] || valid[ANNOTATED_STATEMENT_START];
  bool lambda = s->newline && after_operand(s) && valid[BRACE_ON_NEXT_LINE];
  if (lambda && started && accept(r, '@')) return peek(r) == '{' ? BRACE_ON_NEXT_LINE : line_separator(s);
  if (!accessor && !valid[CONSTRUCTOR_START] && !(lambda && !started)) {
    if (line_separator(s) != NONE) return SEPARATOR;
    if (!statement && !function_modifier && (!s->newline || valid[MODIFIER])) return NONE;
  }
  Prefix prefix = skip_modifiers(r, started);
  bool prefixed = prefix.modifiers + prefix.annotations > 0;
  int32_t after_prefix = prefixed && !r->word[0] ? current(r) : END_OF_TEXT;
  if (lambda && after_prefix == '{') return BRACE_ON_NEXT_LINE;
  if (valid[CONSTRUCTOR_START] && (word_is(r, "constructor") || after_prefix == '(')) return CONSTRUCTOR_START;
  if (accessor && at_accessor(r)) return ACCESSOR_START;
  if (line_separator(s) != NONE) return SEPARATOR;
  if (valid[DECLARATION_START] && at_declaration(r, prefix)) return DECLARATION_START;
  bool anonymous = function_modifier && word_is(r, "fun") && !prefix.broken_line;
  if (!statement && s->newline && at_misplaced_declaration(r, prefix)) return INVALID;
  if (anonymous && valid[ANONYMOUS_FUNCTION_START]) return ANONYMOUS_FUNCTION_START;
  if (!started && prefix.broken_line && valid[ANNOTATED_STATEMENT_START]) return ANNOTATED_STATEMENT_START;
  // Declarations may share a line, unless what looks like the start of the second could be the end of the first.
  if (expects_operand(s) || (started && prefix.broken_line)) return NONE;
  if (after_operand(s) && (prefixed || !s->spaced)) return NONE;
  bool member = !after_operand(s) && (word_is(r, "init") || word_is(r, "constructor") || word_is(r, "import"));
  return member || at_declaration(r, prefix) ? when_valid(s, SEPARATOR) : NONE;
}

// In a type, `suspend` is a modifier. Where a receiver may start, it can also be the name that is declared.
static enum Token suspend_in_type(Scan *s) {
  Reader *r = &s->reader;
  int32_t c = peek(r);
  if (!s->valid[RECEIVER_OPEN]) return starts_type(c) ? SUSPEND : NONE;
  return c == '(' && skip_brackets(r) && (peek(r) == '.' || peek(r) == '?') ? SUSPEND : NONE;
}

// A word is a modifier only when something that it could modify follows.
static enum Token modifier(Scan *s) {
  Reader *r = &s->reader;
  const bool *valid = s->valid;
  take(s);
  if (word_is(r, "context"))
    return valid[CONTEXT] && peek(r) == '(' && skip_brackets(r) && starts_type(peek(r)) ? CONTEXT : NONE;
  if (valid[SUSPEND] && word_is(r, "suspend")) return suspend_in_type(s);
  if (!valid[MODIFIER] || !word_in(r, MODIFIERS)) return NONE;
  int32_t c = peek(r);
  if (valid[SUSPEND]) return starts_type(c) ? MODIFIER : NONE;
  if (!starts_name(c) && c != '@') return NONE;
  if (valid[ENUM] && word_is(r, "enum")) return skip_modifiers(r, false), word_is(r, "class") ? ENUM : MODIFIER;
  // `in` follows a variance in `<out in T>`, and a name in `for (data in list)`.
  return valid[CONTEXT] && read_word(r) && word_is(r, "in") ? NONE : MODIFIER;
}

static enum Token at_word(Scan *s) {
  Reader *r = &s->reader;
  const bool *valid = s->valid;
  bool modifiers = valid[MODIFIER] || valid[SUSPEND];
  bool statement = valid[SEPARATOR] || valid[DECLARATION_START] || valid[EMPTY_BODY] || valid[ELSE_START];
  int32_t c = current(r);
  // Most words can be left unread. These letters start `suspend`, `context`, `catch`, `by`, `where` and `finally`.
  bool keyword = c == 's' || c == 'c' || c == 'b' || c == 'w' || c == 'f';
  if (!modifiers && !statement && !keyword && !s->newline) return NONE;
  read_word(r);
  if (valid[BY] && word_is(r, "by")) return take(s), BY;
  if (valid[WHERE] && word_is(r, "where")) return take(s), WHERE;
  if (valid[CATCH] && word_is(r, "catch")) return take(s), CATCH;
  if (valid[FINALLY] && word_is(r, "finally")) return take(s), FINALLY;
  if (valid[EMPTY_DO_BODY] && word_is(r, "while")) return EMPTY_DO_BODY;
  if (word_is(r, "as")) return NONE;
  if (word_is(r, "else")) {
    if (valid[EMPTY_BODY]) return EMPTY_BODY;
    return valid[ELSE_START] && at_else_branch(r) ? ELSE_START : when_valid(s, SEPARATOR);
  }
  // Where only a type may start, a new line can hold a declaration that interrupts it.
  bool interrupts = s->newline && !valid[MODIFIER] && !word_is(r, "suspend") && !word_is(r, "context");
  return modifiers && !interrupts ? modifier(s) : marker_before_modifiers(s, true);
}

// Punctuation

static enum Token at_semicolon(Scan *s) {
  Reader *r = &s->reader;
  if (s->valid[EMPTY_BODY]) return EMPTY_BODY;
  if (s->commented) return NONE;
  next(r);
  take(s);
  if (s->valid[ELSE_START] || s->valid[ACCESSOR_START]) {
    skip_modifiers(r, false);
    if (s->valid[ELSE_START] && word_is(r, "else") && at_else_branch(r)) return ELSE_START;
    if (s->valid[ACCESSOR_START] && at_accessor(r)) return ACCESSOR_START;
  }
  return when_valid(s, SEPARATOR);
}

static enum Token at_brace(Scan *s) {
  Reader *r = &s->reader;
  if (!s->valid[CLASS_BODY_OPEN] && s->newline) {
    if (s->valid[BRACE_ON_NEXT_LINE]) return BRACE_ON_NEXT_LINE;
    if (s->valid[SEPARATOR]) return SEPARATOR;
  }
  next(r);
  take(s);
  if (s->valid[CLASS_BODY_OPEN]) return CLASS_BODY_OPEN;
  return s->valid[LAMBDA_PARAMETERS_OPEN] && lambda_parameters_follow(r) ? LAMBDA_PARAMETERS_OPEN : NONE;
}

// `(val a, val b) = x` and `[val a] = x` are declarations.
static enum Token at_full_pattern(Scan *s) {
  Reader *r = &s->reader;
  next(r);
  skip_modifiers(r, false);
  return word_is(r, "val") || word_is(r, "var") ? DECLARATION_START : NONE;
}

static enum Token at_parenthesis(Scan *s) {
  Reader *r = &s->reader;
  const bool *valid = s->valid;
  if (valid[CONSTRUCTOR_START]) return CONSTRUCTOR_START;
  if (valid[ARGUMENTS_OPEN] || valid[RECEIVER_OPEN]) {
    bool before_type = valid[SUSPEND];
    next(r);
    take(s);
    if (!before_type && valid[ARGUMENTS_OPEN]) return ARGUMENTS_OPEN;
    if (!skip_to_partner(r)) return NONE;
    int32_t c = peek(r);
    if (c == '.' || c == '?') return when_valid(s, RECEIVER_OPEN);
    // In `@Composable () -> Unit` the parentheses are the type's.
    return starts_type(c) ? when_valid(s, ARGUMENTS_OPEN) : NONE;
  }
  if (line_separator(s) != NONE) return SEPARATOR;
  return valid[DECLARATION_START] ? at_full_pattern(s) : NONE;
}

static enum Token at_angle(Scan *s) {
  Reader *r = &s->reader;
  if (after_operand(s) && line_separator(s) != NONE) return SEPARATOR;
  next(r);
  take(s);
  if (s->valid[LATE_TYPE_PARAMETERS_OPEN]) return skip_angles(r) && peek(r) == '(' ? LATE_TYPE_PARAMETERS_OPEN : NONE;
  return after_operand(s) && type_arguments_follow(r) ? TYPE_ARGUMENTS_OPEN : NONE;
}

static enum Token at_exclamation(Scan *s) {
  Reader *r = &s->reader;
  if (line_separator(s) != NONE) return SEPARATOR;
  next(r);
  if (current(r) != 'i' || !read_word(r)) return NONE;
  take(s);
  return word_is(r, "in") ? when_valid(s, NOT_IN) : word_is(r, "is") ? when_valid(s, NOT_IS) : NONE;
}

// The entries of a `when` may share a line: `1 -> "one" 2 -> "two"`.
static enum Token at_literal(Scan *s) {
  Reader *r = &s->reader;
  if (s->newline || !s->valid[SEPARATOR] || !after_operand(s)) return line_separator(s);
  int32_t first = current(r);
  next(r);
  if (is_digit(first))
    while (is_word_part(current(r)) || current(r) == '.') next(r);
  else skip_quoted(r, first);
  return peek(r) == ',' || (accept(r, '-') && current(r) == '>') ? SEPARATOR : NONE;
}

// A line break ends a statement unless the next line starts with something that continues it.
static enum Token before_code(Scanner *scanner, Scan *s) {
  Reader *r = &s->reader;
  int32_t c = current(r);
  if (is_letter(c)) return at_word(s);
  switch (c) {
  case END_OF_TEXT:
  case '}':
    return when_valid(s, SEPARATOR);
  case ';':
    return at_semicolon(s);
  case '{':
    return at_brace(s);
  case '(':
    return at_parenthesis(s);
  case '[':
    return s->valid[DECLARATION_START] ? at_full_pattern(s) : line_separator(s);
  case '<':
    return at_angle(s);
  case '!':
    return at_exclamation(s);
  case '@':
    return marker_before_modifiers(s, false);
  case '"':
  case '$':
    if (!expects_operand(s) || line_separator(s) != NONE) return at_literal(s);
    return s->commented ? NONE : string_start(scanner, s);
  case '\'':
    if (!expects_operand(s) || line_separator(s) != NONE) return at_literal(s);
    next(r);
    return skip_quoted(r, c) ? (take(s), CHARACTER) : NONE;
  case '.':
    next(r);
    return current(r) == '.' || is_digit(current(r)) ? line_separator(s) : NONE;
  case ':':
    next(r);
    return current(r) == ':' ? line_separator(s) : NONE;
  case '-':
    next(r);
    return current(r) == '>' ? NONE : line_separator(s);
  case '=':
    return after_operand(s) ? line_separator(s) : NONE;
  case '?':
  case '&':
  case '|':
  case ',':
  case MASK:
    return NONE;
  default:
    return is_digit(c) ? at_literal(s) : line_separator(s);
  }
}

static enum Token scan(Scanner *scanner, Scan *s) {
  Reader *r = &s->reader;
  TSLexer *lexer = r->lexer;
  if (s->valid[INVALID]) return NONE;
  if (s->valid[TEXT_BEFORE_END] || s->valid[TEMPLATE_NAME]) return inside_string(scanner, s);
  s->spaced = is_space(lexer->lookahead);
  for (; is_space(lexer->lookahead); lexer->advance(lexer, true)) s->newline |= is_line_end(lexer->lookahead);
  lexer->mark_end(lexer);
  while (accept(r, '/')) {
    if (!skip_comment(r)) return s->commented ? COMMENT : line_separator(s);
    s->commented = true;
    lexer->mark_end(lexer);
    for (; is_space(lexer->lookahead); next(r)) s->newline |= is_line_end(lexer->lookahead);
  }
  enum Token token = before_code(scanner, s);
  return s->commented && !is_marker(token) && token != INVALID ? COMMENT : token;
}

bool tree_sitter_kotlin_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  Scan state = {.reader = {.lexer = lexer}, .valid = valid};
  enum Token token = scan(payload, &state);
  lexer->result_symbol = token;
  return token != NONE;
}

void *tree_sitter_kotlin_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_kotlin_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_kotlin_external_scanner_serialize(void *payload, char *buffer) {
  Scanner *scanner = payload;
  if (scanner->count > 0) memcpy(buffer, scanner->strings, scanner->count);
  return scanner->count;
}

void tree_sitter_kotlin_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Scanner *scanner = payload;
  scanner->count = length;
  if (length > 0) memcpy(scanner->strings, buffer, length);
}
