// The text state of version 2, and the 2D context that measures text in it.
//
// A renderer keeps the state as its `_textFont`, which push() saves, so it is replaced and never
// changed.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { createHtmlElement } = require('../../page/document.js');

/**
 * @typedef {object} TextState
 * @property {any} font A p5.Font, or the CSS families.
 * @property {number} size
 * @property {number} leading
 * @property {boolean} hasOwnLeading Whether textLeading() has set it.
 * @property {string} fontStyle
 * @property {number | string} fontWeight
 * @property {string} fontVariant
 * @property {string} fontVariationSettings
 * @property {string} horizontal
 * @property {string} vertical
 * @property {string} wrap
 */

/** @type {TextState} */
const DEFAULT_STATE = {
    font: 'sans-serif', size: 12, leading: 15, hasOwnLeading: false, fontStyle: 'normal',
    fontWeight: 'normal', fontVariant: 'normal', fontVariationSettings: 'normal',
    horizontal: 'left', vertical: 'alphabetic', wrap: 'WORD',
};

const LEADING_PER_SIZE = 1.275;

const rows = commands(['textFont', 'textSize']);

/** @type {any} */
let spareContext;

/** @type {(owner: P5) => TextState} */
function stateOf(owner) {
    if (!owner._renderer) throw new Error('text needs a canvas; use it in setup() or later');
    const state = owner._renderer._textFont;
    return typeof state === 'object' ? state : DEFAULT_STATE;
}

/** @param {string} families */
function quoteFamilies(families) {
    const names = families.split(',').map(name => name.trim());
    return names.map(name => (/^["']|^[a-z_-][\w-]*$/i.test(name) ? name : `"${name}"`)).join(', ');
}

/** @type {(context: any, state: TextState) => void} */
function applyState(context, state) {
    const { font, fontStyle, fontVariant, fontWeight, size, horizontal, vertical } = state;
    const weight = fontWeight === 'normal' || fontStyle.includes('bold') ? '' : fontWeight;
    const families = quoteFamilies(font.name ?? font);
    context.font = `${fontStyle} ${fontVariant} ${weight} ${size}px ${families}`;
    context.textAlign = horizontal;
    context.textBaseline = vertical === 'center' ? 'middle' : vertical;
}

/**
 * A context that is in the owner's text state, or in another.
 * @type {(owner: P5, state?: TextState) => any}
 */
function measuringContext(owner, state = stateOf(owner)) {
    if (!owner._renderer.isP3D && state === stateOf(owner)) return owner.drawingContext;
    spareContext ??= /** @type {any} */ (createHtmlElement('canvas')).getContext('2d');
    applyState(spareContext, state);
    return spareContext;
}

/** @type {(owner: P5, changes: Partial<TextState>) => P5} Gives the owner. */
function changeState(owner, changes) {
    const state = { ...stateOf(owner), ...changes }, renderer = owner._renderer;
    if (changes.size !== undefined && !state.hasOwnLeading)
        state.leading = LEADING_PER_SIZE * state.size;
    renderer._textFont = state;
    if (!renderer.isP3D) {
        applyState(renderer.drawingContext, state);
        return owner;
    }
    const outlines = state.font._outlinesFor?.(state);
    if (outlines) rows.textFont.sendAll(renderer._handle, [outlines._font]);
    rows.textSize.send(renderer._handle, 1, state.size);
    return owner;
}

module.exports = { changeState, measuringContext, stateOf };
