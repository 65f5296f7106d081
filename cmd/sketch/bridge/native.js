// The native functions of natives.c, and the types that pass through them.
'use strict';

/**
 * An object of the renderer's. It is released when nothing refers to this any more.
 * @typedef {{ id: number, type: string, keeper: unknown }} Handle
 */

/**
 * @typedef {object} Bridge
 * @property {(name: string, type: string) => { index: number, needsWebgl: boolean }} bind
 * @property {(row: number, self: Handle | null, ...values: unknown[]) => any} call
 * @property {(row: number, self: Handle | null, ...values: unknown[]) => any} attempt
 * @property {() => void} flush
 * @property {(text: string) => number} addWord
 * @property {() => void} clearWords
 * @property {(record: unknown) => void} setConstants
 * @property {Float64Array} slots
 * @property {Int32Array} end Its one item is where the next queued command goes.
 */

module.exports = /** @type {Bridge} */ (natives.bridge);
