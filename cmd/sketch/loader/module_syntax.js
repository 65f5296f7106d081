// Finds a module's imports and exports, and blanks them out, so that the rest can run as the body
// of a function. Every other character keeps its line and column.
'use strict';

const { expectsOperand, tokenize } = require('./tokens.js');

/**
 * @typedef {import('./tokens.js').Token} Token
 * @typedef {{ specifier: string, start: number, end: number, type?: string }} Request
 * @typedef {{ request: Request, name: string }} Source The name "*" is the whole namespace.
 * @typedef {object} ModuleSyntax
 * @property {string} body
 * @property {Request[]} requests
 * @property {Map<string, Source>} imports By local name.
 * @property {Map<string, string>} exports The local name of each exported one.
 * @property {Map<string, Source>} forwards What is exported from other modules, by name.
 * @property {Request[]} stars Those of `export * from`.
 * @property {Set<string>} changing Names that may be assigned after the top level has run.
 */

// These replace `import` and `export default`, and must be no longer.
const IMPORT = '$scope';
const DEFAULT = '$default';

const ASSIGNMENT = /^(\+\+|--|(\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^])?=)$/;
const DECLARATION = /^(let|const|var)$/;

class ModuleSyntaxError extends Error {
    /**
     * @param {string} expected
     * @param {Token} token
     */
    constructor(expected, token) {
        const found = token.text ? `'${token.text}'` : 'the end';
        super(`SyntaxError: expected ${expected}, not ${found}`);
        this.start = token.start;
        this.end = token.end;
    }
}

/** @param {Token} token */
const unquote = ({ kind, text }) => (kind === 'string' ? text.slice(1, -1) : text);

class Parser {
    index = 0;
    /** @type {{ start: number, end: number, text: string }[]} In order. */
    edits = [];
    /** @type {Omit<ModuleSyntax, 'body' | 'changing'>} */
    found = {
        requests: [], imports: new Map(), exports: new Map(), forwards: new Map(), stars: [],
    };

    /** @param {Token[]} tokens */
    constructor(tokens) {
        this.tokens = tokens;
    }

    peek(ahead = 0) {
        return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
    }

    /** @param {string} text */
    accept(text) {
        const isThere = this.peek().text === text;
        if (isThere) this.index++;
        return isThere;
    }

    /** @param {string} text */
    expect(text) {
        if (!this.accept(text)) throw new ModuleSyntaxError(`'${text}'`, this.peek());
    }

    /** @param {boolean} [mayBeQuoted] */
    name(mayBeQuoted = false) {
        const token = this.peek();
        if (token.kind !== 'name' && !(mayBeQuoted && token.kind === 'string')) {
            throw new ModuleSyntaxError('a name', token);
        }
        this.index++;
        return unquote(token);
    }

    /**
     * Replaces all from `first` through the last token that was taken.
     * @param {Token} first
     * @param {string} text
     */
    replace(first, text) {
        this.edits.push({ start: first.start, end: this.peek(-1).end, text });
    }

    request() {
        const token = this.peek();
        if (token.kind !== 'string') throw new ModuleSyntaxError('a path in quotes', token);
        this.index++;
        /** @type {Request} */
        const request = { specifier: unquote(token), start: token.start, end: token.end };
        if (this.peek(1).text === '{' && (this.accept('with') || this.accept('assert'))) {
            request.type = this.list(':').find(([key]) => key === 'type')?.[1];
        }
        this.found.requests.push(request);
        return request;
    }

    /**
     * Reads `{ a, b as c }` as [["a", "a"], ["b", "c"]].
     * @param {string} separator
     */
    list(separator) {
        /** @type {[string, string][]} */
        const pairs = [];
        this.expect('{');
        while (!this.accept('}')) {
            const name = this.name(true);
            pairs.push([name, this.accept(separator) ? this.name(true) : name]);
            if (this.peek().text !== '}') this.expect(',');
        }
        return pairs;
    }

    importClause() {
        /** @type {[string, string][]} */
        const pairs = [];
        do {
            if (this.accept('*')) {
                this.expect('as');
                pairs.push(['*', this.name()]);
            } else if (this.peek().text === '{') {
                pairs.push(...this.list('as'));
            } else {
                pairs.push(['default', this.name()]);
            }
        } while (this.accept(','));
        this.expect('from');
        return pairs;
    }

    /** @param {Token} keyword */
    importStatement(keyword) {
        const pairs = this.peek().kind === 'string' ? [] : this.importClause();
        const request = this.request();
        for (const [name, local] of pairs) this.found.imports.set(local, { request, name });
        this.replace(keyword, ';');
    }

    /**
     * Steps to the comma or bracket that ends an initializer, or to the next statement.
     * @param {number} depth That of the "=".
     */
    skipExpression(depth) {
        for (; this.peek().kind !== 'end' && this.peek().depth >= depth; this.index++) {
            const token = this.peek();
            if (token.depth > depth) continue;
            if (token.text === ',' || token.text === ';') return;
            const isComplete =
                this.peek(-1).text === '}' || !expectsOperand(this.tokens, this.index);
            const continues = token.kind !== 'name' || /^(in|instanceof)$/.test(token.text);
            if (token.startsLine && isComplete && !continues) return;
        }
    }

    /**
     * Reads a name or a destructuring pattern, with its initializer.
     * @returns {string[]} The names that it declares.
     */
    binding() {
        const { text, depth } = this.peek();
        const closer = text === '[' ? ']' : text === '{' ? '}' : null;
        const names = closer ? [] : [this.name()];
        if (closer) this.index++;
        while (closer && !this.accept(closer)) {
            if (this.accept(',') || this.accept('...')) continue;
            if (closer === '}' && this.accept('[')) {
                this.skipExpression(depth + 2);
                this.expect(']');
                this.expect(':');
            } else if (closer === '}' && this.peek(1).text === ':') {
                this.index += 2;
            }
            names.push(...this.binding());
        }
        if (this.accept('=')) this.skipExpression(depth);
        return names;
    }

    /** The name of the function or class that starts here: "" if it has none, null if none does. */
    declaredName() {
        let ahead = this.peek().text === 'async' ? 1 : 0;
        if (!/^(function|class)$/.test(this.peek(ahead++).text)) return null;
        if (this.peek(ahead).text === '*') ahead++;
        const { kind, text } = this.peek(ahead);
        return kind === 'name' && text !== 'extends' ? text : '';
    }

    /** @param {Token} keyword */
    exportDefault(keyword) {
        const name = this.declaredName();
        this.found.exports.set('default', name || DEFAULT);
        if (name !== '' || this.peek().text === 'class') {
            this.replace(keyword, name ? ';' : `var ${DEFAULT}=`);
            if (name === '') this.endClassExpression();
            return;
        }
        // It stays a declaration, which is hoisted and needs no semicolon.
        const prefix = this.accept('async') ? 'async ' : '';
        this.expect('function');
        const star = this.accept('*') ? '*' : '';
        this.replace(keyword, `${prefix}function${star} ${DEFAULT}`);
    }

    /** Without a semicolon, what follows the class could be read as a part of the expression. */
    endClassExpression() {
        const last = this.tokens.find((token, index) =>
            index > this.index && token.depth === 0 && token.text === '}');
        if (last) this.edits.push({ start: last.start, end: last.end, text: '};' });
    }

    /** @param {Token} keyword */
    exportDeclaration(keyword) {
        this.replace(keyword, ';');
        const start = this.index, name = this.declaredName();
        const names = name ? [name] : [];
        if (!name) {
            if (!DECLARATION.test(this.peek().text)) {
                throw new ModuleSyntaxError("a declaration, '{', '*' or 'default'", this.peek());
            }
            this.index++;
            do names.push(...this.binding());
            while (this.accept(','));
        }
        for (const declared of names) this.found.exports.set(declared, declared);
        this.index = start; // an initializer may hold import() or import.meta
    }

    /** @param {Token} keyword */
    exportStatement(keyword) {
        const { exports, forwards, stars } = this.found;
        if (this.accept('default')) return this.exportDefault(keyword);
        if (this.accept('*')) {
            const name = this.accept('as') ? this.name(true) : null;
            this.expect('from');
            if (name === null) stars.push(this.request());
            else forwards.set(name, { request: this.request(), name: '*' });
        } else if (this.peek().text === '{') {
            const pairs = this.list('as');
            const request = this.peek(1).kind === 'string' && this.accept('from') && this.request();
            for (const [name, exported] of pairs) {
                if (request) forwards.set(exported, { request, name });
                else exports.set(exported, name);
            }
        } else {
            return this.exportDeclaration(keyword);
        }
        this.replace(keyword, ';');
    }

    /** Whether the "(" here is that of a method called `import`, not of a call. */
    isMethod() {
        const closer = this.tokens.findIndex(token => token.opener === this.index);
        const next = this.tokens[closer + 1];
        return next?.text === '{' && !next.startsLine;
    }

    parse() {
        while (this.peek().kind !== 'end') {
            const token = this.peek(), isProperty = this.index > 0 && this.peek(-1).text === '.';
            this.index++;
            if (token.kind !== 'name' || isProperty) continue;
            const next = this.peek().text;
            if (token.text === 'import' && (next === '.' || next === '(')) {
                if (next === '.' || !this.isMethod()) this.replace(token, IMPORT);
            } else if (token.depth === 0 && token.text === 'import') {
                this.importStatement(token);
            } else if (token.depth === 0 && token.text === 'export') {
                this.exportStatement(token);
            }
        }
    }
}

/**
 * Scopes are not followed, so a name may be counted needlessly. That costs only speed.
 * @param {Token[]} tokens
 */
function changingNames(tokens) {
    const names = new Set();
    let isInArrow = false; // since the top level's last declaration
    tokens.forEach(({ depth, text }, index) => {
        if (depth === 0 && text === '=>') isInArrow = true;
        if (depth === 0 && (text === ';' || DECLARATION.test(text))) isInArrow = false;
        if ((depth === 0 && !isInArrow) || !ASSIGNMENT.test(text) || index === 0) return;
        if (text === '++' || text === '--') names.add(tokens[index + 1].text);
        const target = tokens[index - 1];
        const first = target.opener >= 0 ? target.opener : index - 1;
        const before = tokens[first - 1];
        const isElement =
            target.text === ']' && !expectsOperand(tokens, first) && !tokens[first].startsLine;
        if (isElement || before?.text === '.' || DECLARATION.test(before?.text)) return;
        for (let at = first; at < index; at++) names.add(tokens[at].text);
    });
    return names;
}

/**
 * @param {string} source
 * @param {Parser['edits']} edits
 */
function applyEdits(source, edits) {
    let body = '', at = 0;
    for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
        const blank = source.slice(start, end).replace(/[^\n]/g, ' ');
        const room = blank.search(/\n|$/);
        body += source.slice(at, start) + text + blank.slice(Math.min(text.length, room));
        at = end;
    }
    return body + source.slice(at);
}

/**
 * @param {string} text
 * @returns {ModuleSyntax}
 */
function parseModule(text) {
    const source = text.replace(/^#!/, '//');
    const parser = new Parser(tokenize(source));
    parser.parse();
    const changing = changingNames(parser.tokens);
    return { ...parser.found, body: applyEdits(source, parser.edits), changing };
}

/**
 * For a classic script, in which `import` can only be called.
 * @param {string} text
 * @param {string} name What to call instead.
 */
function replaceImportCalls(text, name) {
    const parser = new Parser(tokenize(text));
    parser.tokens.forEach((token, index) => {
        parser.index = index + 1;
        const isCall = token.text === 'import' && parser.peek().text === '(';
        const isProperty = parser.tokens[index - 1]?.text === '.';
        if (isCall && !isProperty && !parser.isMethod()) parser.replace(token, name);
    });
    return applyEdits(text, parser.edits);
}

module.exports = { parseModule, replaceImportCalls, ModuleSyntaxError, IMPORT };
