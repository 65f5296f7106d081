// The parts of opentype.js's Font, Glyph and Path that sketches reach through `font.font`.
'use strict';

const native = require('../../media/native.js');

/**
 * @typedef {import('../../media/native.js').ShapedGlyph} ShapedGlyph
 * @typedef {{ type: string, x?: number, y?: number, x1?: number, y1?: number }} PathCommand
 */

const DEFAULT_SIZE = 72;
const STRAIGHT_TOLERANCE = 1e-6; // in ems

/**
 * The commands of a glyph whose origin is at x, y.
 * @type {(glyph: ShapedGlyph, x: number, y: number, size: number) => PathCommand[]}
 */
function commandsOf({ curves, ends }, x, y, size) {
    /** @param {number} at */
    const point = at => ({ x: x + size * curves[at], y: y + size * curves[at + 1] });
    /** @param {number} at */
    const bulge = at => Math.abs(curves[at] + curves[at + 4] - 2 * curves[at + 2]);
    /** @type {PathCommand[]} */
    const commands = [];
    let at = 0;
    for (const end of ends) {
        commands.push({ type: 'M', ...point(at) });
        for (; at < 6 * end; at += 6) {
            const control = point(at + 2), to = point(at + 4);
            if (bulge(at) + bulge(at + 1) < STRAIGHT_TOLERANCE) commands.push({ type: 'L', ...to });
            else commands.push({ type: 'Q', x1: control.x, y1: control.y, ...to });
        }
        commands.push({ type: 'Z' });
    }
    return commands;
}

/**
 * The numbers of a command, in SVG's order.
 * @param {PathCommand} command
 */
const numbersOf = ({ x1, y1, x, y }) => [x1, y1, x, y].filter(value => value !== undefined);

/** @type {Record<string, string>} */
const CONTEXT_METHODS = { M: 'moveTo', L: 'lineTo', Q: 'quadraticCurveTo', Z: 'closePath' };

class Path {
    /** @type {string | null} */
    fill = 'black';
    /** @type {string | null} */
    stroke = null;
    strokeWidth = 1;

    /** @param {PathCommand[]} commands */
    constructor(commands) {
        this.commands = commands;
    }

    getBoundingBox() {
        /** @param {0 | 1} axis */
        const extremes = axis => this.commands.flatMap((command, index) => {
            const [control, to = control] = numbersOf(command).filter((_, at) => at % 2 === axis);
            if (command.type !== 'Q') return to ?? [];
            const from = Number(numbersOf(this.commands[index - 1]).at(axis - 2));
            const t = (from - control) / (from - 2 * control + to);
            const turn = (1 - t) ** 2 * from + 2 * t * (1 - t) * control + t * t * to;
            return t > 0 && t < 1 ? [to, turn] : to;
        }).sort((a, b) => a - b);
        const across = extremes(0), down = extremes(1);
        if (across.length === 0) return { x1: 0, y1: 0, x2: 0, y2: 0 };
        return { x1: across[0], y1: down[0], x2: across.at(-1), y2: down.at(-1) };
    }

    toPathData(decimals = 2) {
        /** @param {number} value */
        const format = value => Number(value.toFixed(decimals));
        const parts = this.commands.map(each => each.type + numbersOf(each).map(format).join(' '));
        return parts.join('');
    }

    toSVG(decimals = 2) {
        return `<path d="${this.toPathData(decimals)}"/>`;
    }

    /** @param {any} context */
    draw(context) {
        context.beginPath();
        for (const command of this.commands)
            context[CONTEXT_METHODS[command.type]](...numbersOf(command));
        if (this.fill) Object.assign(context, { fillStyle: this.fill }).fill();
        if (!this.stroke) return;
        Object.assign(context, { strokeStyle: this.stroke, lineWidth: this.strokeWidth }).stroke();
    }
}

class Glyph {
    /**
     * @param {ShapedGlyph} shaped
     * @param {number} unitsPerEm
     */
    constructor(shaped, unitsPerEm) {
        this._shaped = shaped;
        this.index = shaped.index;
        this.advanceWidth = Math.round(shaped.advance * unitsPerEm);
    }

    getPath(x = 0, y = 0, size = DEFAULT_SIZE) {
        return new Path(commandsOf(this._shaped, x, y, size));
    }
}

class Outlines {
    /** @param {import('../../media/native.js').OpenFont} font */
    constructor({ handle, family, style, postScriptName, unitsPerEm, ascender, descender }) {
        this._font = handle;
        this.unitsPerEm = unitsPerEm;
        this.ascender = ascender;
        this.descender = descender;
        this.names = {
            fontFamily: { en: family },
            fontSubfamily: { en: style },
            fullName: { en: /^(Regular|Book)$/.test(style) ? family : `${family} ${style}` },
            postScriptName: { en: postScriptName },
        };
    }

    /** @param {string} text */
    getPaths(text, x = 0, y = 0, size = DEFAULT_SIZE) {
        return native.shapeText(this._font, text).map(glyph =>
            new Path(commandsOf(glyph, x + size * glyph.x, y + size * glyph.y, size)));
    }

    /** @type {(text: string, x?: number, y?: number, size?: number) => Path} */
    getPath(text, x, y, size) {
        return new Path(this.getPaths(text, x, y, size).flatMap(path => path.commands));
    }

    /** @type {(context: unknown, text: string, x?: number, y?: number, size?: number) => void} */
    draw(context, text, x, y, size) {
        this.getPath(text, x, y, size).draw(context);
    }

    /** @param {string} text */
    getAdvanceWidth(text, size = DEFAULT_SIZE) {
        const last = native.shapeText(this._font, text).at(-1);
        return last ? size * (last.x + last.advance) : 0;
    }

    /** @param {string} character */
    charToGlyph(character) {
        const [shaped] = native.shapeText(this._font, character.replace(/\s/, ' ') || ' ');
        return new Glyph(shaped, this.unitsPerEm);
    }

    /** @param {string} text */
    stringToGlyphs(text) {
        return [...text].map(character => this.charToGlyph(character));
    }

    /** @param {string} character */
    hasChar(character) {
        return this.charToGlyph(character).index !== 0;
    }
}

module.exports = { Outlines, numbersOf };
