/**
 * Kotlin 2.4, as the compiler's parser reads it. The grammar is LR(1): wherever the compiler looks ahead, the scanner
 * does, and says what it saw with a token. Punctuation that tells lowering nothing is hidden.
 */
const base = require("tree-sitter-kotlin/grammar");

/** Binary operators, from the loosest to the tightest. */
const LEVELS = [
  "assignment",
  "disjunction",
  "conjunction",
  "equality",
  "comparison",
  "check",
  "elvis",
  "infix",
  "range",
  "additive",
  "multiplicative",
  "as",
  "prefix",
];
const PREC = Object.fromEntries(LEVELS.map((name, index) => [name, index + 1]));

// biome-ignore format: a word list
const HARD_KEYWORDS = [
  "as", "break", "class", "continue", "do", "else", "false", "for", "fun", "if", "in", "interface", "is", "null",
  "object", "package", "return", "super", "this", "throw", "true", "try", "typealias", "val", "var", "when", "while",
];

// Every character beyond ASCII counts as a letter, which keeps the lexer small. The compiler reports the others.
const WORD = "[^\\x00-\\x40\\x5b-\\x5e\\x60\\x7b-\\x7f][^\\x00-\\x2f\\x3a-\\x40\\x5b-\\x5e\\x60\\x7b-\\x7f]*";
const NAME = `(${WORD}|\`[^\\r\\n\`]+\`)`;
const MASK = "\\x01";
const INTEGER_SUFFIX = /[uU]?[lL]?/;

/** A token written as a pattern makes no node. */
const hidden = (text) => new RegExp(text.replace(/[()[\]{}.]/g, "\\$&"));
const [LPAREN, RPAREN, LBRACKET, RBRACKET, LBRACE, RBRACE] = [..."()[]{}"].map(hidden);
const [COMMA, DOT, COLON, SEMICOLON, AT, ARROW] = [",", ".", ":", ";", "@", "->"].map(hidden);

const separated = (rule) => seq(rule, repeat(seq(COMMA, rule)));
/** One or more, with an optional trailing comma. */
const list = (rule) => seq(separated(rule), optional(COMMA));
const typed = ($) => optional(seq(COLON, $._type));
const labelled = (keyword) => choice(keyword, new RegExp(`${keyword}@${NAME}`));
const operation = ($, level, operator) => prec.left(PREC[level], seq($._expression, operator, $._expression));

/** The last name is read like a segment of the receiver, so that one token of look-ahead tells them apart. */
const receiver = ($) =>
  seq(
    repeat(choice($.annotation, $.suspend)),
    choice($.user_type, alias($._nullable_receiver, $.nullable_type), alias($._receiver, $.parenthesized_type)),
    DOT,
  );

const classHeader = ($) =>
  seq(
    optional($.type_parameters),
    optional(seq($._constructor_start, $.primary_constructor)),
    optional($._supertypes),
    optional($.type_constraints),
  );

const functionHeader = ($) => seq($._function_head, typed($), optional($.type_constraints));
const propertyHeader = ($) => seq($._property_head, typed($), optional($.type_constraints));

module.exports = grammar(base, {
  name: "kotlin",

  // In the order of `enum Token` in src/scanner.c, which says what each one means.
  externals: ($) => [
    $._comment,
    $._separator,
    $._declaration_start,
    $._annotated_statement_start,
    $._anonymous_function_start,
    $._constructor_start,
    $._accessor_start,
    $._else_start,
    $._empty_body,
    $._empty_do_body,
    $._brace_on_next_line,
    $._class_body_open,
    $._lambda_parameters_open,
    $._arguments_open,
    $._receiver_open,
    $._type_arguments_open,
    $._late_type_parameters_open,
    $.modifier,
    $._enum,
    $.suspend,
    $._context,
    $.by,
    $._where,
    $._catch,
    $._finally,
    $.not_in,
    $.not_is,
    $._character,
    $.plain_string,
    $._string_start,
    $._text_before_brace,
    $._text_before_name,
    $._text_before_end,
    $._template_name,
    $._invalid,
  ],

  extras: ($) => [$._comment, /[ \t\f\r\n]/],
  conflicts: () => [],
  word: ($) => $.simple_identifier,
  reserved: { global: () => HARD_KEYWORDS },

  rules: {
    source_file: ($) =>
      seq(
        optional($.shebang_line),
        repeat(alias($.file_annotation, $.annotation)),
        optional(seq($.package_header, $._separator)),
        repeat(choice(seq($._top_level, $._separator), SEMICOLON)),
      ),

    // Gradle takes the `plugins` block out of a script before it is compiled, so imports may follow statements.
    _top_level: ($) =>
      choice(
        $.import_header,
        seq($._declaration_start, choice($._declaration, $.destructuring_declaration)),
        $.script_statement,
      ),
    script_statement: ($) => $._expression_statement,

    shebang_line: (_, original) => token(original),
    file_annotation: ($) => seq(alias(/@file[ \t]*:/, $.use_site_target), $._annotation_content),
    package_header: ($) => seq("package", $._path),
    import_header: ($) => seq("import", $._path, optional(choice(seq(DOT, "*"), seq("as", $.simple_identifier)))),
    _path: ($) => choice($.simple_identifier, seq($._path, DOT, $.simple_identifier)),

    // Modifiers

    _modifiers: ($) => repeat1(choice($.modifier, $.annotation, $.context_parameters)),
    context_parameters: ($) => seq($._context, LPAREN, optional(list($._context_parameter)), RPAREN),
    _context_parameter: ($) => choice($._type, alias($._named_context_parameter, $.parameter)),
    _named_context_parameter: ($) =>
      choice(
        seq($.simple_identifier, COLON, $._type),
        seq(choice($.annotation, $.modifier), $._named_context_parameter),
      ),

    annotation: ($) => seq(choice(AT, $.use_site_target), $._annotation_content),
    use_site_target: () => /@(all|field|property|get|set|receiver|param|setparam|delegate)[ \t]*:/,
    _annotation_content: ($) => choice($._annotation_entry, seq(LBRACKET, repeat1($._annotation_entry), RBRACKET)),
    _annotation_entry: ($) => prec.right(seq($.user_type, optional(alias($._joined_arguments, $.value_arguments)))),

    // Declarations

    _declaration: ($) => choice($.class_declaration, $.function_declaration, $.property_declaration, $.type_alias),

    class_declaration: ($) =>
      choice(
        seq(
          optional($._modifiers),
          choice(
            seq(choice("class", seq(optional("fun"), "interface")), $.simple_identifier),
            seq("object", optional($.simple_identifier)),
          ),
          classHeader($),
          optional($.class_body),
        ),
        seq(
          optional($._modifiers),
          alias($._enum, $.modifier),
          optional($._modifiers),
          "class",
          $.simple_identifier,
          classHeader($),
          optional(alias($.enum_class_body, $.class_body)),
        ),
      ),

    primary_constructor: ($) =>
      seq(
        optional($._modifiers),
        optional(choice("constructor", alias($.simple_identifier, $.modifier))),
        $.parameters,
      ),
    _supertypes: ($) => seq(COLON, separated($.delegation_specifier)),
    delegation_specifier: ($) =>
      seq($._type, optional(choice(alias($._joined_arguments, $.value_arguments), seq($.by, $._expression)))),

    class_body: ($) => seq($._class_body_open, optional($._members), RBRACE),
    enum_class_body: ($) =>
      seq($._class_body_open, optional(list($.enum_entry)), optional(seq(SEMICOLON, optional($._members))), RBRACE),
    enum_entry: ($) =>
      seq(optional($._modifiers), $.simple_identifier, optional($.value_arguments), optional($.class_body)),
    _members: ($) => repeat1(choice(seq($._member, $._separator), SEMICOLON)),
    _member: ($) => choice($._declaration, $.anonymous_initializer, $.secondary_constructor),

    anonymous_initializer: ($) => seq(optional($._modifiers), "init", $._block_body),
    secondary_constructor: ($) =>
      seq(
        optional($._modifiers),
        "constructor",
        $.parameters,
        optional(seq(COLON, $.constructor_delegation_call)),
        optional($._block_body),
      ),
    constructor_delegation_call: ($) => seq(choice("this", "super"), $.value_arguments),

    function_declaration: ($) => seq(optional($._modifiers), functionHeader($), optional($._function_body)),
    _function_head: ($) =>
      seq(
        "fun",
        optional($.type_parameters),
        optional(receiver($)),
        optional(seq($.simple_identifier, optional(alias($._late_type_parameters, $.type_parameters)))),
        $.parameters,
      ),
    parameters: ($) => seq(LPAREN, optional(list($.parameter)), RPAREN),
    parameter: ($) =>
      seq(
        optional($._modifiers),
        optional(choice("val", "var")),
        $.simple_identifier,
        typed($),
        optional($._initializer),
      ),

    property_declaration: ($) =>
      seq(
        optional($._modifiers),
        propertyHeader($),
        optional(choice($._initializer, seq($.by, alias($._code, $.body)))),
        repeat(seq($._accessor_start, choice($.accessor, $.backing_field))),
      ),
    _property_head: ($) =>
      seq(choice("val", "var"), optional($.type_parameters), optional(receiver($)), $.simple_identifier),
    accessor: ($) =>
      seq(
        optional($._modifiers),
        choice("get", "set"),
        optional(seq($.parameters, typed($), optional($._function_body))),
      ),
    backing_field: ($) => seq(optional($._modifiers), "field", typed($), optional($._initializer)),

    type_alias: ($) =>
      seq(
        optional($._modifiers),
        "typealias",
        $.simple_identifier,
        optional($.type_parameters),
        optional($.type_constraints),
        "=",
        $._type,
      ),

    // A `body` is not read until it is checked. Recovery writes `masked_body` over one that it cannot read.
    _function_body: ($) => choice($._block_body, seq("=", alias($._code, $.body))),
    _block_body: ($) => choice(seq(optional($._brace_on_next_line), $.body), $.masked_body),
    _initializer: ($) => choice(seq("=", alias($._code, $.body)), $.masked_body),
    body: ($) => $.block,
    _code: ($) => prec(-1, $._expression),
    masked_body: () => new RegExp(`${MASK}+`),

    type_parameters: ($) => seq("<", list($.type_parameter), ">"),
    _late_type_parameters: ($) => seq($._late_type_parameters_open, list($.type_parameter), ">"),
    type_parameter: ($) => seq(repeat(choice($.annotation, $._variance)), $.simple_identifier, typed($)),
    _variance: ($) => choice($.modifier, alias("in", $.modifier)),
    type_constraints: ($) => prec.right(seq($._where, $._constraints)),
    _constraints: ($) => choice($.type_constraint, seq($._constraints, COMMA, $.type_constraint)),
    type_constraint: ($) => seq(repeat($.annotation), $.simple_identifier, COLON, $._type),

    // Types

    _type: ($) =>
      prec.right(
        choice(
          $.user_type,
          $.nullable_type,
          $.parenthesized_type,
          $.function_type,
          $.intersection_type,
          $.modified_type,
        ),
      ),
    user_type: ($) => prec.right(seq(optional(seq($.user_type, DOT)), $.simple_identifier, optional($.type_arguments))),
    nullable_type: ($) => seq(choice($.user_type, $.nullable_type, $.parenthesized_type), "?"),
    parenthesized_type: ($) => seq(LPAREN, $._type, RPAREN),
    intersection_type: ($) => seq(choice($.user_type, $.nullable_type, $.parenthesized_type), "&", $._type),
    modified_type: ($) => seq(choice($.annotation, $.suspend, $.context_parameters), $._type),
    function_type: ($) =>
      seq(
        optional(seq(choice($.user_type, $.nullable_type, $.parenthesized_type), DOT)),
        $.function_type_parameters,
        ARROW,
        $._type,
      ),
    function_type_parameters: ($) => prec(1, seq(LPAREN, optional(list(choice($._type, $._named_type))), RPAREN)),
    _named_type: ($) =>
      choice(seq($.simple_identifier, COLON, $._type), seq(choice($.annotation, $.modifier), $._named_type)),
    _receiver: ($) => seq($._receiver_open, $._type, RPAREN),
    _nullable_receiver: ($) =>
      seq(
        choice($.user_type, alias($._nullable_receiver, $.nullable_type), alias($._receiver, $.parenthesized_type)),
        "?",
      ),

    type_arguments: ($) => seq("<", $._type_argument_list),
    _call_type_arguments: ($) => seq($._type_arguments_open, $._type_argument_list),
    _type_argument_list: ($) => seq(list(choice($._type, $.type_projection)), ">"),
    type_projection: ($) =>
      choice("*", seq($._variance, $._type), seq(choice($.annotation, $._variance), $.type_projection)),

    // Statements

    block: ($) => prec(1, seq(LBRACE, optional($._statements), RBRACE)),
    _statements: ($) => repeat1(choice(seq($._statement, $._separator), SEMICOLON)),
    _statement: ($) => choice(seq($._declaration_start, $._local_declaration), $._expression_statement),
    _local_declaration: ($) =>
      choice(
        $.class_declaration,
        $.function_declaration,
        $.type_alias,
        alias($._local_property, $.property_declaration),
        $.destructuring_declaration,
      ),
    _local_property: ($) =>
      seq(optional($._modifiers), propertyHeader($), optional(seq(choice("=", $.by), alias($._code, $.body)))),
    _expression_statement: ($) =>
      choice($._expression, seq($._annotated_statement_start, alias($._annotated_statement, $.annotated_expression))),
    _annotated_statement: ($) => seq($.annotation, $._expression_statement),

    destructuring_declaration: ($) =>
      seq(
        optional($._modifiers),
        optional(choice("val", "var")),
        $.pattern,
        typed($),
        optional(seq(choice("=", $.by), $._expression)),
      ),
    pattern: ($) => choice(seq(LPAREN, list($.pattern_entry), RPAREN), seq(LBRACKET, list($.pattern_entry), RBRACKET)),
    pattern_entry: ($) =>
      seq(
        optional($._modifiers),
        optional(choice("val", "var")),
        $.simple_identifier,
        typed($),
        optional(seq("=", $.simple_identifier)),
      ),
    variable_declaration: ($) => seq(choice($.simple_identifier, $.pattern), typed($)),

    // Expressions. The compiler's parser takes loops and assignments anywhere, and refuses them later.

    _expression: ($) =>
      choice(
        $._postfix,
        $.prefix_expression,
        $.annotated_expression,
        $.labeled_expression,
        $.binary_expression,
        $.infix_expression,
        $.check_expression,
        $.as_expression,
        $.assignment,
        $.jump_expression,
        $.for_statement,
        $.while_statement,
        $.do_while_statement,
        alias($._open_if, $.if_expression),
        alias($._open_function, $.anonymous_function),
      ),

    assignment: ($) => operation($, "assignment", choice("=", "+=", "-=", "*=", "/=", "%=")),
    binary_expression: ($) =>
      choice(
        operation($, "disjunction", "||"),
        operation($, "conjunction", "&&"),
        operation($, "equality", choice("==", "!=", "===", "!==")),
        operation($, "comparison", choice("<", ">", "<=", ">=")),
        operation($, "check", choice("in", $.not_in)),
        operation($, "elvis", "?:"),
        operation($, "range", choice("..", "..<")),
        operation($, "additive", choice("+", "-")),
        operation($, "multiplicative", choice("*", "/", "%")),
      ),
    infix_expression: ($) => operation($, "infix", $.simple_identifier),
    check_expression: ($) => prec.left(PREC.check, seq($._expression, choice("is", $.not_is), $._type)),
    as_expression: ($) => prec.left(PREC.as, seq($._expression, choice("as", "as?"), $._type)),
    prefix_expression: ($) => prec(PREC.prefix, seq(choice("+", "-", "!", "++", "--"), $._expression)),
    annotated_expression: ($) => prec(PREC.prefix, seq($.annotation, $._expression)),
    labeled_expression: ($) => prec(PREC.prefix, seq($.label, $._expression)),
    label: () => new RegExp(`${NAME}@`),

    jump_expression: ($) =>
      prec.right(
        choice(
          seq(labelled("return"), optional($._expression)),
          seq("throw", $._expression),
          labelled("break"),
          labelled("continue"),
        ),
      ),

    _postfix: ($) =>
      choice(
        $.simple_identifier,
        $.navigation_expression,
        $.call_expression,
        $.indexing_expression,
        $.postfix_expression,
        $.callable_reference,
        $.integer_literal,
        alias($.hex_literal, $.integer_literal),
        alias($.bin_literal, $.integer_literal),
        $.real_literal,
        alias($._character, $.character_literal),
        "true",
        "false",
        "null",
        $.plain_string,
        $.string_literal,
        $.this_expression,
        $.super_expression,
        $.parenthesized_expression,
        $.collection_literal,
        $.lambda_literal,
        $.object_literal,
        $.if_expression,
        $.when_expression,
        $.try_expression,
        $.anonymous_function,
      ),

    navigation_expression: ($) =>
      seq($._postfix, choice(DOT, "?."), choice($.simple_identifier, $.parenthesized_expression, $.plain_string)),
    indexing_expression: ($) => seq($._postfix, LBRACKET, list($._expression), RBRACKET),
    postfix_expression: ($) => seq($._postfix, choice("++", "--", "!!")),
    callable_reference: ($) =>
      choice(
        seq(optional($._postfix), "::", choice($.simple_identifier, "class")),
        seq($._postfix, alias(/\?+::/, "?::"), choice($.simple_identifier, "class")),
      ),

    call_expression: ($) =>
      prec.right(
        seq(
          $._postfix,
          choice(
            seq(alias($._call_type_arguments, $.type_arguments), optional($.value_arguments), repeat($._next_lambda)),
            seq(choice($.value_arguments, $._trailing_lambda), repeat($._next_lambda)),
          ),
        ),
      ),
    _next_lambda: ($) => prec(1, seq(optional($._brace_on_next_line), $._trailing_lambda)),
    _trailing_lambda: ($) =>
      choice(
        $.lambda_literal,
        alias($._labeled_lambda, $.labeled_expression),
        alias($._annotated_lambda, $.annotated_expression),
      ),
    _labeled_lambda: ($) => seq($.label, $._trailing_lambda),
    _annotated_lambda: ($) => seq($.annotation, $._trailing_lambda),

    value_arguments: ($) => seq(LPAREN, $._argument_list),
    _joined_arguments: ($) => seq($._arguments_open, $._argument_list),
    _argument_list: ($) => seq(optional(list(choice($._expression, $.value_argument))), RPAREN),
    value_argument: ($) =>
      choice(seq(prec(1, seq($.simple_identifier, "=")), optional("*"), $._expression), seq("*", $._expression)),

    integer_literal: (_, original) => token(seq(original, INTEGER_SUFFIX)),
    hex_literal: (_, original) => token(seq(original, INTEGER_SUFFIX)),
    bin_literal: () => token(seq(/0[bB][01][01_]*/, INTEGER_SUFFIX)),
    string_literal: ($) =>
      seq(
        $._string_start,
        repeat(
          choice(
            seq($._text_before_brace, $._expression, RBRACE),
            seq($._text_before_name, alias($._template_name, $.simple_identifier)),
          ),
        ),
        $._text_before_end,
      ),

    this_expression: () => labelled("this"),
    super_expression: ($) =>
      prec.right(
        choice(
          labelled("super"),
          seq(
            "super",
            alias($._call_type_arguments, $.type_arguments),
            optional(token.immediate(new RegExp(`@${NAME}`))),
          ),
        ),
      ),
    parenthesized_expression: ($) => seq(LPAREN, $._expression, RPAREN),
    collection_literal: ($) => seq(LBRACKET, optional(list($._expression)), RBRACKET),

    lambda_literal: ($) =>
      choice(
        seq(LBRACE, optional($._statements), RBRACE),
        seq($._lambda_parameters_open, $.lambda_parameters, optional($._statements), RBRACE),
      ),
    lambda_parameters: ($) => seq(optional(list($.variable_declaration)), ARROW),

    // What ends in a brace takes a suffix itself. What ends in an expression leaves the suffix to that expression.
    anonymous_function: ($) => prec(1, seq(optional($._function_modifiers), functionHeader($), $._block_body)),
    _open_function: ($) =>
      prec.right(seq(optional($._function_modifiers), functionHeader($), optional(seq("=", alias($._code, $.body))))),
    _function_modifiers: ($) => seq($._anonymous_function_start, repeat1(choice($.modifier, $.context_parameters))),
    object_literal: ($) => seq("object", optional($._supertypes), $.class_body),

    _condition: ($) => seq(LPAREN, $._expression, RPAREN),
    _branch: ($) =>
      prec.right(
        choice(
          $._expression_statement,

          alias($._empty_body, $.block),
        ),
      ),

    _else: ($) => seq($._else_start, "else"),
    if_expression: ($) =>
      prec.right(seq("if", $._condition, choice($.block, seq(choice($.block, $._branch), $._else, $.block)))),
    _open_if: ($) =>
      prec.right(seq("if", $._condition, choice($._branch, seq(choice($.block, $._branch), $._else, $._branch)))),

    when_expression: ($) =>
      seq(
        "when",
        optional(
          choice(
            $._condition,
            seq(LPAREN, $._declaration_start, alias($._local_property, $.property_declaration), RPAREN),
          ),
        ),
        LBRACE,
        repeat(choice(seq($.when_entry, $._separator), alias($._closed_when_entry, $.when_entry), SEMICOLON)),
        RBRACE,
      ),
    when_entry: ($) => seq($._when_conditions, ARROW, $._branch),
    _closed_when_entry: ($) => seq($._when_conditions, ARROW, $.block),
    _when_conditions: ($) =>
      seq(
        choice(separated(choice($._expression, $.range_test, $.type_test)), "else"),
        optional(choice(COMMA, $.when_guard)),
      ),
    when_guard: ($) => seq("if", $._expression),
    range_test: ($) => seq(choice("in", $.not_in), $._expression),
    type_test: ($) => seq(choice("is", $.not_is), $._type),

    try_expression: ($) =>
      prec.right(seq("try", $.block, choice(seq(repeat1($.catch_block), optional($._finalizer)), $._finalizer))),
    catch_block: ($) => seq($._catch, LPAREN, $.parameter, optional(COMMA), RPAREN, $.block),
    _finalizer: ($) => seq($._finally, $.block),

    for_statement: ($) =>
      seq(
        "for",
        LPAREN,
        optional($._modifiers),
        optional(choice("val", "var")),
        $.variable_declaration,
        "in",
        $._expression,
        RPAREN,
        choice($.block, $._branch),
      ),
    while_statement: ($) => seq("while", $._condition, choice($.block, $._branch)),
    do_while_statement: ($) =>
      seq("do", choice($.block, $._branch, alias($._empty_do_body, $.block)), "while", $._condition),

    simple_identifier: () => new RegExp(NAME),
  },
});
