// Matches elements against parsed selectors, from right to left.
'use strict';

const { NODE_TYPES, isElement } = require('./node.js');
const { parseSelectors } = require('./selector_parse.js');

/**
 * @typedef {import('./element.js').Element} Element
 * @typedef {import('./node.js').Node} Node
 * @typedef {import('./selector_parse.js').Condition} Condition
 * @typedef {import('./selector_parse.js').Selector} Selector
 */

// A failure says how much of the search it rules out, which keeps a run of descendant or sibling
// combinators from taking exponential time.
const MATCHED = 0, NOT_THIS_ELEMENT = 1, NO_EARLIER_SIBLING = 2, NO_ANCESTOR = 3;

/** @type {Record<string, (actual: string, wanted: string) => boolean>} */
const OPERATORS = {
    '': () => true,
    '=': (actual, wanted) => actual === wanted,
    '~=': (actual, wanted) => wanted !== '' && actual.split(/\s+/).includes(wanted),
    '|=': (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`),
    '^=': (actual, wanted) => wanted !== '' && actual.startsWith(wanted),
    '$=': (actual, wanted) => wanted !== '' && actual.endsWith(wanted),
    '*=': (actual, wanted) => wanted !== '' && actual.includes(wanted),
};

/**
 * Nothing is hovered over or visited, so such states never hold.
 * @type {(element: Element, state: string, scope: Node) => boolean}
 */
function isInState(element, state, scope) {
    const isRoot = element.parentNode?.nodeType === NODE_TYPES.DOCUMENT_NODE;
    switch (state) {
    case 'checked': return !!(Reflect.get(element, 'checked') ?? Reflect.get(element, 'selected'));
    case 'disabled': return element.hasAttribute('disabled');
    case 'enabled': return 'value' in element && !element.hasAttribute('disabled');
    case 'empty': return element.childElementCount === 0 && element.textContent === '';
    case 'focus': return element.ownerDocument._focused === element;
    case 'link': return element.localName === 'a' && element.hasAttribute('href');
    case 'root': return isRoot;
    case 'scope': return isElement(scope) ? element === scope : isRoot;
    default: return false;
    }
}

/** @type {(element: Element, condition: Condition & { kind: 'position' }) => boolean} */
function isAtPosition(element, { step, offset, fromEnd, ofType }) {
    const siblings = (element.parentNode?.childNodes ?? [element]).filter(
        node => isElement(node) && (!ofType || node.nodeName === element.nodeName));
    const index = siblings.indexOf(element);
    const distance = (fromEnd ? siblings.length - index : index + 1) - offset;
    return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
}

/** @type {(node: Node, isWanted: (element: Element) => boolean) => boolean} */
function hasDescendant(node, isWanted) {
    return node.childNodes.some(
        child => isElement(child) && (isWanted(child) || hasDescendant(child, isWanted)));
}

/** @type {(anchor: Element, selector: Selector) => boolean} */
function hasRelative(anchor, selector) {
    /** @type {Selector} */
    const anchored = [{ combinator: ' ', conditions: [{ kind: 'state', name: 'scope' }] }];
    anchored.push(...selector);
    const region = /[+~]/.test(selector[0].combinator) ? (anchor.parentNode ?? anchor) : anchor;
    return hasDescendant(region, element => matchesAny(element, [anchored], anchor));
}

/** @type {(element: Element, condition: Condition, scope: Node) => boolean} */
function meets(element, condition, scope) {
    switch (condition.kind) {
    case 'tag': return element.localName === element._normalize(condition.name);
    case 'class': return OPERATORS['~='](element.className, condition.name);
    case 'state': return isInState(element, condition.name, scope);
    case 'position': return isAtPosition(element, condition);
    case 'is': return matchesAny(element, condition.selectors, scope);
    case 'not': return !matchesAny(element, condition.selectors, scope);
    case 'has': return condition.selectors.some(selector => hasRelative(element, selector));
    case 'attribute': {
        const { name, operator, value, anyCase } = condition, actual = element.getAttribute(name);
        if (actual === null) return false;
        if (anyCase) return OPERATORS[operator](actual.toLowerCase(), value.toLowerCase());
        return OPERATORS[operator](actual, value);
    }
    }
}

/**
 * Matches the compound at `index` to the element, and those before it to the element's relatives.
 * @type {(element: Element, selector: Selector, index: number, scope: Node) => number}
 */
function matchFrom(element, selector, index, scope) {
    const { combinator, conditions } = selector[index];
    if (!conditions.every(condition => meets(element, condition, scope))) return NOT_THIS_ELEMENT;
    if (index === 0) return MATCHED;
    const isSideways = combinator === '+' || combinator === '~';
    /** @param {Element} from */
    const next = from => (isSideways ? from.previousElementSibling : from.parentElement);
    for (let relative = next(element); relative; relative = next(relative)) {
        const result = matchFrom(relative, selector, index - 1, scope);
        if (result === MATCHED || result === NO_ANCESTOR || combinator === '+') return result;
        if (combinator === '>' || (combinator === '~' && result === NO_EARLIER_SIBLING))
            return NO_EARLIER_SIBLING;
    }
    return isSideways ? NO_EARLIER_SIBLING : NO_ANCESTOR;
}

/** @type {(element: Element, selectors: Selector[], scope: Node) => boolean} */
function matchesAny(element, selectors, scope) {
    return selectors.some(each => matchFrom(element, each, each.length - 1, scope) === MATCHED);
}

/**
 * @param {string} text
 * @param {Node} scope what `:scope` stands for
 * @returns {(element: Element) => boolean}
 */
function matcherFor(text, scope) {
    const selectors = parseSelectors(text);
    return element => matchesAny(element, selectors, scope);
}

module.exports = { matcherFor };
