// How version 2 breaks a text into lines, places them and measures them.
'use strict';

/**
 * @typedef {import('./text_state.js').TextState} TextState
 * @typedef {{ text: string, x: number, y: number }} Line At the anchor that fillText() takes.
 * @typedef {{ x: number, y: number, width?: number, height?: number }} Box
 * @typedef {{ x: number, y: number, w: number, h: number }} Bounds
 */

/** @type {Record<string, number | undefined>} How far along a line or a box its anchor lies. */
const FRACTIONS = { center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/** @type {(context: any, text: string) => number} */
function inkWidth(context, text) {
    const { actualBoundingBoxLeft, actualBoundingBoxRight } = context.measureText(text);
    return actualBoundingBoxLeft + actualBoundingBoxRight;
}

/** @param {unknown} text */
const splitLines = text => String(text).replaceAll('\t', '  ').split(/\r?\n/);

/** @type {(context: any, paragraph: string, width: number, separator: string) => string[]} */
function wrap(context, paragraph, width, separator) {
    const lines = [];
    let line = '';
    for (const part of separator ? paragraph.split(separator) : paragraph) {
        if (line && inkWidth(context, line + part + separator) > width) {
            lines.push(line.trim());
            line = '';
        }
        line += part + separator;
    }
    return [...lines, line.trim()];
}

/**
 * Text in a box hangs from its top, and not from the baseline.
 * @type {(state: TextState, box: Box) => TextState}
 */
function stateInBox(state, { width }) {
    const hangs = width !== undefined && state.vertical === 'alphabetic';
    return hangs ? { ...state, vertical: 'top' } : state;
}

/** @type {(context: any, state: TextState, text: unknown, box: Box) => Line[]} */
function layOut(context, { leading, horizontal, vertical, wrap: unit }, text, box) {
    const { x, y, width, height } = box;
    let lines = splitLines(text);
    if (width !== undefined)
        lines = lines.flatMap(line => wrap(context, line, width, unit === 'WORD' ? ' ' : ''));
    if (height !== undefined && lines.length > 1)
        lines = lines.filter((_, index) => (index + 1) * leading <= height);

    const left = x + (FRACTIONS[horizontal] ?? 0) * (width ?? 0);
    let top = y + (FRACTIONS[vertical] ?? 0) * ((height ?? 0) - (lines.length - 1) * leading);
    if (vertical === 'center') {
        const { alphabeticBaseline, fontBoundingBoxAscent } = context.measureText('');
        top += alphabeticBaseline + fontBoundingBoxAscent / 2;
    }
    return lines.map((line, index) => ({ text: line, x: left, y: top + index * leading }));
}

/**
 * Where a line's first glyph has its origin.
 * @type {(context: any, state: TextState, line: Line) => { x: number, y: number }}
 */
function originOf(context, state, { text, x, y }) {
    const { width, alphabeticBaseline } = context.measureText(text);
    return { x: x - (FRACTIONS[state.horizontal] ?? 0) * width, y: y - alphabeticBaseline };
}

/**
 * The box around the lines' ink or, if not tight, around their advances and the font's height.
 * @type {(context: any, state: TextState, lines: Line[], isTight: boolean) => Bounds}
 */
function boundsOf(context, state, lines, isTight) {
    let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
    for (const { text, x, y } of lines) {
        const metrics = context.measureText(text), kind = isTight ? 'actual' : 'font';
        const start = x - (FRACTIONS[state.horizontal] ?? 0) * metrics.width;
        const end = start + metrics.width;
        left = Math.min(left, isTight ? x - metrics.actualBoundingBoxLeft : start);
        right = Math.max(right, isTight ? x + metrics.actualBoundingBoxRight : end);
        top = Math.min(top, y - metrics[`${kind}BoundingBoxAscent`]);
        bottom = Math.max(bottom, y + metrics[`${kind}BoundingBoxDescent`]);
    }
    if (lines.length === 0) return { x: 0, y: 0, w: 0, h: 0 };
    return { x: left, y: top, w: right - left, h: bottom - top };
}

/**
 * Reads text()'s numbers as rectMode() says.
 * @type {(owner: P5, x: number, y: number, width?: number, height?: number) => Box}
 */
function boxOf(owner, x, y, width, height) {
    if (typeof width !== 'number') return { x: Number(x), y: Number(y) };
    const box = { x: Number(x), y: Number(y), width, height: height ?? undefined };
    const mode = owner._renderer._rectMode;
    if (mode === 'corners') return { ...box, width: box.width - x, height: height && height - y };
    if (mode === 'corner') return box;
    const scale = mode === 'radius' ? 2 : 1, across = scale * box.width;
    const down = height && scale * height;
    return { x: x - across / 2, y: y - (down ?? 0) / 2, width: across, height: down };
}

module.exports = { boundsOf, boxOf, inkWidth, layOut, originOf, splitLines, stateInBox };
