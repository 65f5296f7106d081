// Writes nodes as HTML or XML.
'use strict';

const { NODE_TYPES, isElement } = require('./node.js');

/** @typedef {import('./node.js').Node} Node */

const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RAW_TEXT_TAGS = /^(SCRIPT|STYLE)$/;

/** @type {Record<string, string>} */
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\u00a0': '&nbsp;' };

/** @param {string} text */
function escapeAttribute(text) {
    return text.replace(/[&<>"]/g, character => ENTITIES[character]);
}

/** @type {(node: Node, asXml: boolean) => string} */
function serializeChildren(node, asXml) {
    return node.childNodes.map(child => serialize(child, asXml)).join('');
}

/** @type {(node: Node, asXml: boolean) => string} */
function serialize(node, asXml) {
    if (node.nodeType === NODE_TYPES.COMMENT_NODE) return `<!--${node.textContent}-->`;
    if (node.nodeType === NODE_TYPES.TEXT_NODE) {
        if (!asXml && RAW_TEXT_TAGS.test(node.parentNode?.nodeName ?? '')) return node.textContent;
        return node.textContent.replace(asXml ? /[&<>]/g : /[&<>\u00a0]/g, each => ENTITIES[each]);
    }
    if (!isElement(node)) return serializeChildren(node, asXml);
    const name = node._isHtml ? node.localName : node.tagName;
    const attributes = new Map(node._attributes);
    // In XML, an element that changes the namespace has to name it.
    if (asXml && node.namespaceURI && node.namespaceURI !== node.parentElement?.namespaceURI)
        attributes.set('xmlns', node.namespaceURI);
    const pairs = Array.from(attributes, ([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
    const start = `<${name}${pairs.join('')}`;
    if (asXml && !node.hasChildNodes()) return `${start}/>`;
    if (!asXml && node._isHtml && VOID_TAGS.test(name)) return `${start}>`;
    return `${start}>${serializeChildren(node, asXml)}</${name}>`;
}

class XMLSerializer {
    /** @param {Node} node */
    serializeToString(node) {
        return serialize(node, true);
    }
}

module.exports = { XMLSerializer, serialize, serializeChildren, escapeAttribute };
