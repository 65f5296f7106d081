// Parses CSS selectors, without namespaces.
'use strict';

const { DOMException } = require('./exception.js');

/**
 * @typedef {{ kind: 'tag' | 'class' | 'state', name: string }
 *     | { kind: 'attribute', name: string, operator: string, value: string, anyCase: boolean }
 *     | { kind: 'position', step: number, offset: number, fromEnd: boolean, ofType: boolean }
 *     | { kind: 'is' | 'not' | 'has', selectors: Selector[] }} Condition
 *
 * @typedef {{ combinator: string, conditions: Condition[] }} Compound
 *     The combinator is one of " >+~", and joins it to the compound before it.
 * @typedef {Compound[]} Selector
 */

// These bound the recursion of matching.
const MAX_NESTING = 32;
const MAX_COMPOUNDS = 256;

const ESCAPE = String.raw`\\(?:[\da-f]{1,6}\s?|[^\n\da-f])`;
const LETTER = String.raw`(?:[a-z_\x80-\uffff]|${ESCAPE})`;
const NAME = new RegExp(String.raw`(?:--|-?${LETTER})(?:[\d-]|${LETTER})*`, 'iy');
const STRING = /"((?:[^"\\]|\\[^])*)"|'((?:[^'\\]|\\[^])*)'/y;
const FORMULA = /\s*(?:(odd)|(even)|([+-]?\d*)n(?:\s*([+-])\s*(\d+))?|([+-]?\d+))\s*/iy;
const STATES = new Set([
    'active', 'after', 'before', 'checked', 'disabled', 'empty', 'enabled', 'focus',
    'focus-visible', 'focus-within', 'hover', 'link', 'root', 'scope', 'target', 'visited',
]);

/** @param {string} text */
function unescape(text) {
    return text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, digits, character) => {
        const code = parseInt(digits, 16);
        return character ?? String.fromCodePoint(code > 0 && code <= 0x10ffff ? code : 0xfffd);
    });
}

class Parser {
    /** @param {string} text */
    constructor(text) {
        this.text = text;
        this.at = 0;
        this.nesting = 0;
        this.isInsideHas = false;
    }

    /** @type {(wanted: string) => never} */
    fail(wanted) {
        const place = `${wanted} was expected at character ${this.at + 1}`;
        throw new DOMException(`'${this.text}' is not a valid selector: ${place}`, 'SyntaxError');
    }

    /** @param {RegExp} pattern with the sticky flag */
    accept(pattern) {
        pattern.lastIndex = this.at;
        const match = pattern.exec(this.text);
        if (match) this.at = pattern.lastIndex;
        return match;
    }

    name() {
        return unescape((this.accept(NAME) ?? this.fail('a name'))[0]);
    }

    /** @type {(isRelative: boolean) => Selector[]} */
    list(isRelative) {
        if (++this.nesting > MAX_NESTING) this.fail('less nesting');
        // CSS forbids this, which would multiply the time of a search by the size of the tree.
        if (isRelative && this.isInsideHas) this.fail('something other than a nested :has()');
        if (isRelative) this.isInsideHas = true;
        const selectors = [this.selector(isRelative)];
        while (this.accept(/,/y)) selectors.push(this.selector(isRelative));
        if (isRelative) this.isInsideHas = false;
        this.nesting--;
        return selectors;
    }

    /** @param {boolean} isRelative whether it may start with a combinator, as inside :has() */
    selector(isRelative) {
        /** @type {Selector} */
        const compounds = [];
        this.accept(/\s*/y);
        do {
            if (compounds.length === MAX_COMPOUNDS) this.fail('the end');
            const mayCombine = isRelative || compounds.length > 0;
            const combinator = (mayCombine && this.accept(/([>+~])\s*/y)?.[1]) || ' ';
            compounds.push({ combinator, conditions: this.compound() });
        } while (this.accept(/\s*(?=[>+~])|\s+(?=[^\s,)])/y));
        this.accept(/\s*/y);
        return compounds;
    }

    compound() {
        /** @type {Condition[]} */
        const conditions = [];
        const start = this.at, tag = this.accept(/\*/y) ? null : this.accept(NAME);
        if (tag) conditions.push({ kind: 'tag', name: unescape(tag[0]) });
        for (let mark; (mark = this.accept(/::?|[#.[]/y)?.[0]);) {
            if (mark === '.') conditions.push({ kind: 'class', name: this.name() });
            else if (mark === '#') conditions.push(attributeTest('id', '=', this.name(), false));
            else if (mark === '[') conditions.push(this.attribute());
            else if (mark === '::') conditions.push({ kind: 'state', name: `::${this.name()}` });
            else conditions.push(...this.pseudoClass());
        }
        if (this.at === start) this.fail('a selector');
        return conditions;
    }

    attribute() {
        this.accept(/\s*/y);
        const name = this.name(), operator = this.accept(/\s*([~|^$*]?=)\s*/y)?.[1] ?? '';
        const quoted = operator ? this.accept(STRING) : null;
        const value = quoted ? unescape(quoted[1] ?? quoted[2]) : operator && this.name();
        const anyCase = Boolean(operator && this.accept(/\s*i/iy));
        // As in CSS, the end of the text closes a bracket.
        if (!this.accept(/\s*(?:\]|$)/y)) this.fail("']'");
        return attributeTest(name, operator, value, anyCase);
    }

    /** @returns {Condition[]} */
    pseudoClass() {
        const start = this.at, name = this.name().toLowerCase();
        if (STATES.has(name)) return [{ kind: 'state', name }];
        const [, place, kind] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
        const ofType = kind === 'of-type';
        if (place && !place.startsWith('nth')) {
            const ends = place === 'only' ? [false, true] : [place === 'last'];
            return ends.map(fromEnd => ({ kind: 'position', step: 0, offset: 1, fromEnd, ofType }));
        }
        if (!(place || /^(is|where|not|has)$/.test(name)) || !this.accept(/\(/y)) {
            this.at = start;
            this.fail('a known pseudo-class');
        }
        /** @type {Condition} */
        const condition = place
            ? { kind: 'position', ...this.formula(), fromEnd: place === 'nth-last', ofType }
            : { kind: name === 'not' || name === 'has' ? name : 'is',
                selectors: this.list(name === 'has') };
        if (!this.accept(/\)|$/y)) this.fail("')'");
        return [condition];
    }

    formula() {
        const [, odd, even, step, sign, offset, only] =
            this.accept(FORMULA) ?? this.fail('a formula such as 2n+1');
        if (odd || even) return { step: 2, offset: odd ? 1 : 0 };
        if (only) return { step: 0, offset: Number(only) };
        return {
            step: Number(/\d/.test(step) ? step : `${step}1`),
            offset: offset ? Number(sign + offset) : 0,
        };
    }
}

/** @type {(name: string, operator: string, value: string, anyCase: boolean) => Condition} */
function attributeTest(name, operator, value, anyCase) {
    return { kind: 'attribute', name, operator, value, anyCase };
}

/**
 * @param {string} text
 * @throws {DOMException} a SyntaxError
 */
function parseSelectors(text) {
    const parser = new Parser(text), selectors = parser.list(false);
    if (parser.at < text.length) parser.fail('the end');
    return selectors;
}

module.exports = { parseSelectors };
