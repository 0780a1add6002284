/**
 * @file TIP, with its older editions and the tipc and SIP extensions.
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const PRECEDENCE = {
  alloc: 1,
  conditional: 2,
  or: 3,
  and: 4,
  equality: 5,
  order: 6,
  sum: 7,
  product: 8,
  prefix: 9,
  postfix: 10,
};

/** @type {[number, string[]][]} */
const BINARY_OPERATORS = [
  [PRECEDENCE.or, ['||', 'or']],
  [PRECEDENCE.and, ['&&', 'and']],
  [PRECEDENCE.equality, ['==', '!=']],
  [PRECEDENCE.order, ['<', '<=', '>', '>=']],
  [PRECEDENCE.sum, ['+', '-']],
  [PRECEDENCE.product, ['*', '/', '%']],
];

/** @param {RuleOrLiteral} rule */
const commaSeparated = (rule) => seq(rule, repeat(seq(',', rule)));

export default grammar({
  name: 'tip',

  word: ($) => $.identifier,

  reserved: {
    global: () => ['alloc', 'input', 'while', 'if', 'else', 'var', 'return', 'null', 'output', 'error'],
  },

  extras: ($) => [/[\s\f\v\u0085\u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u3000\uFEFF]/, $.comment],

  supertypes: ($) => [$._statement, $._expression],

  inline: ($) => [$._name],

  conflicts: ($) => [
    // `f(a, b)` opens both a function and a call.
    [$.function_definition, $._expression],
    // These words are keywords only where they cannot be a name.
    [$._soft_keyword, $.for_range_statement, $.for_each_statement],
    [$._soft_keyword, $.assert_statement],
    [$._soft_keyword, $.output_statement],
    [$._soft_keyword, $.unary_expression],
  ],

  rules: {
    program: ($) => repeat(choice($.function_definition, $._statement)),

    function_definition: ($) =>
      seq(field('name', $._name), field('parameters', $.parameters), optional('poly'), field('body', $.block)),

    parameters: ($) => seq('(', optional(commaSeparated($._name)), ')'),

    _statement: ($) =>
      choice(
        $.variable_declaration,
        $.assignment_statement,
        $.update_statement,
        $.call_statement,
        $.block,
        $.output_statement,
        $.error_statement,
        $.assert_statement,
        $.return_statement,
        $.if_statement,
        $.while_statement,
        $.for_range_statement,
        $.for_each_statement,
      ),

    variable_declaration: ($) => seq('var', commaSeparated(field('name', $._name)), ';'),

    // Any expression may stand on the left, so that `f() = 1` is "not assignable" and no syntax error.
    assignment_statement: ($) => seq(field('target', $._expression), '=', field('value', $._expression), ';'),

    update_statement: ($) => seq(field('target', $._expression), field('operator', choice('++', '--')), ';'),

    call_statement: ($) => seq($.call_expression, ';'),

    block: ($) => prec(1, seq('{', repeat($._statement), '}')),

    output_statement: ($) => prec.dynamic(1, seq(choice('output', 'ecrire'), field('value', $._expression), ';')),

    error_statement: ($) => seq('error', field('value', $._expression), ';'),

    assert_statement: ($) => prec.dynamic(1, seq('assert', field('condition', $._expression), ';')),

    return_statement: ($) => seq('return', field('value', $._expression), ';'),

    if_statement: ($) =>
      prec.right(
        seq(
          'if',
          '(',
          field('condition', $._expression),
          ')',
          field('consequence', $._statement),
          optional(seq('else', field('alternative', $._statement))),
        ),
      ),

    while_statement: ($) => seq('while', '(', field('condition', $._expression), ')', field('body', $._statement)),

    for_range_statement: ($) =>
      seq(
        'for',
        '(',
        field('target', $._expression),
        ':',
        field('start', $._expression),
        '..',
        field('end', $._expression),
        optional(seq('by', field('step', $._expression))),
        ')',
        field('body', $._statement),
      ),

    for_each_statement: ($) =>
      seq('for', '(', field('target', $._expression), ':', field('array', $._expression), ')', field('body', $._statement)),

    _expression: ($) =>
      choice(
        $.integer,
        $._name,
        $.input_expression,
        $.null,
        $.parenthesized_expression,
        $.alloc_expression,
        $.record_expression,
        $.array_expression,
        $.repeat_expression,
        $.call_expression,
        $.index_expression,
        $.field_expression,
        $.unary_expression,
        $.binary_expression,
        $.conditional_expression,
      ),

    input_expression: () => 'input',

    null: () => 'null',

    parenthesized_expression: ($) => seq('(', $._expression, ')'),

    alloc_expression: ($) => prec.right(PRECEDENCE.alloc, seq('alloc', optional(field('value', $._expression)))),

    record_expression: ($) => seq('{', optional(commaSeparated($.field_initializer)), '}'),

    field_initializer: ($) => seq(field('name', $._name), ':', field('value', $._expression)),

    array_expression: ($) => seq('[', optional(commaSeparated($._expression)), ']'),

    repeat_expression: ($) => seq('[', field('count', $._expression), 'of', field('element', $._expression), ']'),

    call_expression: ($) =>
      prec(PRECEDENCE.postfix, seq(field('function', $._expression), field('arguments', $.arguments))),

    arguments: ($) => seq('(', optional(commaSeparated($._expression)), ')'),

    index_expression: ($) =>
      prec(PRECEDENCE.postfix, seq(field('array', $._expression), '[', field('index', $._expression), ']')),

    field_expression: ($) => prec(PRECEDENCE.postfix, seq(field('record', $._expression), '.', field('field', $._name))),

    unary_expression: ($) =>
      choice(
        prec(PRECEDENCE.prefix, seq(field('operator', choice('*', '&', '-', '!', '#')), field('operand', $._expression))),
        prec.dynamic(1, seq(field('operator', 'not'), prec(PRECEDENCE.prefix, field('operand', $._expression)))),
      ),

    binary_expression: ($) =>
      choice(
        ...BINARY_OPERATORS.map(([precedence, operators]) =>
          prec.left(
            precedence,
            seq(field('left', $._expression), field('operator', choice(...operators)), field('right', $._expression)),
          ),
        ),
      ),

    conditional_expression: ($) =>
      prec.right(
        PRECEDENCE.conditional,
        seq(
          field('condition', $._expression),
          '?',
          field('consequence', $._expression),
          ':',
          field('alternative', $._expression),
        ),
      ),

    _name: ($) => choice($.identifier, alias($._soft_keyword, $.identifier)),

    _soft_keyword: () => choice('for', 'assert', 'ecrire', 'not'),

    identifier: () => /[\p{XID_Start}_]\p{XID_Continue}*/,

    integer: () => /[0-9]+/,

    comment: () => token(choice(/\/\/[^\r\n]*/, /\/\*[^*]*\*+([^/*][^*]*\*+)*\//)),
  },
});
