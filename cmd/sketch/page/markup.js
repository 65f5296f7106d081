// Builds nodes from HTML and XML, which markup.c parses.
'use strict';

const { Text } = require('./node.js');

/**
 * @typedef {import('./document.js').Document} Document
 * @typedef {import('./element.js').Element} Element
 * @typedef {import('./node.js').Node} Node
 *
 * @typedef {object} ParsedNode
 * @property {'html' | 'svg' | 'xml' | 'text' | 'comment'} kind
 * @property {number} depth 0 for the root
 * @property {string} text or the name of an element
 * @property {string[]} attributes of an element: names and values in turn
 * @property {number} [line] where an HTML element's text starts
 * @property {number} [column]
 *
 * @typedef {object} Parsers
 * @property {(text: string, context?: string) => ParsedNode[]} parseHtml
 * @property {(text: string) => ParsedNode[]} parseXml
 */

const parsers = /** @type {Parsers} */ (natives.markup);

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** @type {(document: Document, parsed: ParsedNode) => Element} */
function buildElement(document, { kind, text, attributes, line = 0, column = 0 }) {
    const element = kind === 'html'
        ? document.createElement(text)
        : document.createElementNS(kind === 'svg' ? SVG_NAMESPACE : null, text);
    for (let i = 0; i < attributes.length; i += 2)
        element.setAttribute(attributes[i], attributes[i + 1]);
    return Object.assign(element, { _line: line, _column: column });
}

/** @type {(document: Document, nodes: ParsedNode[]) => Node} */
function buildFragment(document, nodes) {
    /** @type {Node[]} */
    const parents = [document.createDocumentFragment()];
    for (const parsed of nodes) {
        const parent = parents[parsed.depth], last = parent.lastChild;
        if (parsed.kind === 'comment') parent.appendChild(document.createComment(parsed.text));
        else if (parsed.kind !== 'text')
            parents[parsed.depth + 1] = parent.appendChild(buildElement(document, parsed));
        else if (last instanceof Text) last.data += parsed.text; // Expat gives text in pieces
        else parent.append(parsed.text);
    }
    return parents[0];
}

/**
 * Replaces a document's content. It throws if XML is not well-formed.
 * @type {(document: Document, text: string) => Document}
 */
function parseInto(document, text) {
    const nodes = document._isHtml ? parsers.parseHtml(text) : parsers.parseXml(text);
    document.replaceChildren(buildFragment(document, nodes));
    return document;
}

/** @type {(text: string, context: Element) => Node} */
function parseFragment(text, context) {
    const document = context.ownerDocument, fragment = document.createDocumentFragment();
    // Sketches set plain text in every frame, which needs no parser.
    if (!/[<&\r]/.test(text)) {
        fragment.textContent = text;
        return fragment;
    }
    // Each way gives the wanted nodes inside a wrapper.
    let wrapper;
    if (!document._isHtml) {
        wrapper = buildFragment(document, parsers.parseXml(`<root>${text}</root>`)).firstChild;
    } else if (context._isHtml) {
        wrapper = buildFragment(document, parsers.parseHtml(text, context.localName)).firstChild;
    } else {
        const nodes = parsers.parseHtml(`<svg>${text}</svg>`, 'div');
        wrapper = buildFragment(document, nodes).firstChild?.firstChild;
    }
    for (const child of [...(wrapper?.childNodes ?? [])]) fragment.appendChild(child);
    return fragment;
}

module.exports = { parseInto, parseFragment };
