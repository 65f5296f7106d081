// Estimates the size of an element, since there is no layout. Every element lies at the origin.
//
// An inline style decides, and then the element's own size. Style sheets are not read. A sketch
// measures a container to fit its canvas to it, so a block with no text fills its parent.
'use strict';

const { window } = require('./events.js');

/** @typedef {import('./html_element.js').HTMLElement} HTMLElement */

const LINE_HEIGHT = 18;
const CHARACTER_WIDTH = 7;
const INLINE = /^(a|b|button|code|em|i|label|option|select|small|span|strong|u)$/;

/** @param {'width' | 'height'} axis */
function windowSize(axis) {
    return Number(axis === 'width' ? window.innerWidth : window.innerHeight);
}

/**
 * @param {HTMLElement} element
 * @param {'width' | 'height'} axis
 */
function parentSize(element, axis) {
    const parent = /** @type {HTMLElement | null} */ (element.parentElement);
    return parent?._isHtml ? estimateSize(parent, axis) : windowSize(axis);
}

/**
 * @param {HTMLElement} element
 * @param {'width' | 'height'} axis
 * @returns {number}
 */
function estimateSize(element, axis) {
    const [, amount, unit] = /^([\d.]+)(px|%|vw|vh)$/.exec(element.style[axis]) ?? [];
    if (unit === 'px') return Number(amount);
    if (unit === '%') return (Number(amount) / 100) * parentSize(element, axis);
    if (unit) return (Number(amount) / 100) * windowSize(unit === 'vw' ? 'width' : 'height');
    const own = element._ownSize(axis);
    if (own !== undefined) return own;
    if (element.localName === 'body' || element.localName === 'html') return windowSize(axis);
    const text = element.textContent.trim();
    if (INLINE.test(element.localName))
        return axis === 'width' ? text.length * CHARACTER_WIDTH : LINE_HEIGHT;
    const isText = text !== '' && element.childElementCount === 0;
    return axis === 'height' && isText ? LINE_HEIGHT : parentSize(element, axis);
}

module.exports = { estimateSize };
