// Splits JavaScript into tokens, well enough to find a module's imports and exports.
'use strict';

/**
 * @typedef {object} Token
 * @property {'name' | 'string' | 'mark' | 'other' | 'end'} kind
 * @property {string} text
 * @property {number} start
 * @property {number} end
 * @property {number} depth How many brackets are open around it.
 * @property {boolean} startsLine
 * @property {number} opener For a closing bracket, the index of the opening one; else -1.
 */

const SPACE = /(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*/y;
const NAME = /#?(?:[\w$\\]+|[^\s -~])+/y;
const STRING = /"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?/y;
const REGEXP = /\/(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)*\/?\w*/y;
// From a backquote or the brace that ends a substitution, through the next "${" or backquote.
const TEMPLATE = /[`}](?:[^`\\$]+|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const MARK = /=>|\.\.\.|\+\+|--|[=!]==?|(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^<>])=?|[^]/y;

const BEFORE_EXPRESSION = new Set([
    'await', 'case', 'default', 'delete', 'do', 'else', 'in', 'instanceof', 'new', 'of', 'return',
    'throw', 'typeof', 'void', 'yield',
]);

/** @type {(pattern: RegExp, text: string, at: number) => string} */
function matchAt(pattern, text, at) {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0] ?? '';
}

/**
 * Whether an expression could start after these tokens, so that a slash begins a RegExp.
 * @param {Token[]} tokens
 * @param {number} count How many of them count.
 */
function expectsOperand(tokens, count) {
    const last = tokens[count - 1];
    if (!last) return true;
    if (last.kind === 'name') {
        return BEFORE_EXPRESSION.has(last.text) && tokens[count - 2]?.text !== '.';
    }
    if (last.kind !== 'mark') return last.text.endsWith('${');
    if (last.text === ')') return /^(if|for|while)$/.test(tokens[last.opener - 1]?.text);
    return !/^(\]|\+\+|--)$/.test(last.text);
}

/**
 * @param {string} source
 * @param {number} at
 * @param {Token[]} tokens
 * @param {boolean} isInTemplate Whether the innermost open bracket is a template's "${".
 * @returns {[Token['kind'], string]}
 */
function readToken(source, at, tokens, isInTemplate) {
    const first = source[at];
    if (first === '"' || first === "'") return ['string', matchAt(STRING, source, at)];
    if (first === '`' || (first === '}' && isInTemplate)) {
        return ['other', matchAt(TEMPLATE, source, at)];
    }
    if (first === '/' && expectsOperand(tokens, tokens.length)) {
        return ['other', matchAt(REGEXP, source, at)];
    }
    const name = matchAt(NAME, source, at);
    if (name) return [first >= '0' && first <= '9' ? 'other' : 'name', name];
    return ['mark', matchAt(MARK, source, at)];
}

/**
 * The last token is of kind "end". Malformed text gives some tokens all the same.
 * @param {string} source
 */
function tokenize(source) {
    /** @type {Token[]} */
    const tokens = [];
    /** @type {number[]} */
    const open = [];
    for (let at = 0; ; ) {
        const space = matchAt(SPACE, source, at);
        const start = at + space.length, startsLine = space.includes('\n');
        if (start >= source.length) {
            const end = start;
            tokens.push({ kind: 'end', text: '', start, end, depth: 0, startsLine, opener: -1 });
            return tokens;
        }
        const isInTemplate = open.length > 0 && tokens[open[open.length - 1]].kind === 'other';
        const [kind, text] = readToken(source, start, tokens, isInTemplate);
        const closes = kind === 'mark' ? ')]}'.includes(text) : text[0] === '}';
        const opener = closes ? (open.pop() ?? -1) : -1;
        at = start + text.length;
        tokens.push({ kind, text, start, end: at, depth: open.length, startsLine, opener });
        const opens =
            kind === 'mark' ? '([{'.includes(text) : kind === 'other' && text.endsWith('${');
        if (opens) open.push(tokens.length - 1);
    }
}

module.exports = { tokenize, expectsOperand };
