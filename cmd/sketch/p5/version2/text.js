// Installs the text functions of version 2, which sets text with a 2D context's measures.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { installLazily } = require('../../runtime/lazy.js');
const { warnOnce } = require('../warn.js');
const layout = require('./text_layout.js');
const { changeState, measuringContext, stateOf } = require('./text_state.js');

/**
 * @typedef {import('../drawing/forward.js').Method} Method
 * @typedef {import('./text_state.js').TextState} TextState
 */

// What textProperty() finds on the context.
const CONTEXT_PROPERTIES = [
    'font', 'direction', 'fontKerning', 'fontStretch', 'fontVariantCaps', 'letterSpacing',
    'textRendering', 'wordSpacing',
];
// Those that have a function of their name.
const FUNCTION_PROPERTIES = ['textFont', 'textLeading', 'textSize', 'textWrap'];
/** @type {Record<string, keyof TextState>} Those that are in the state. */
const STATE_PROPERTIES = {
    fontStyle: 'fontStyle', fontVariant: 'fontVariant', fontWeight: 'fontWeight',
    fontVariationSettings: 'fontVariationSettings', textAlign: 'horizontal',
    textBaseline: 'vertical',
};

const SHORTHAND = /^(.*?)([\d.]+)px(?:\/\S+)?\s+(.+)$/;

const rows = commands(['fill', 'text']);

/** @type {Method} */
function text(value, x, y, width, height) {
    if (value === undefined) return this;
    const renderer = this._renderer, outer = stateOf(this);
    if (renderer.isP3D && !outer.font._outlinesFor) {
        warnOnce('text() draws nothing on a WEBGL canvas without a font from loadFont()');
        return this;
    }
    const box = layout.boxOf(this, x, y, width, height), state = layout.stateInBox(outer, box);
    const context = measuringContext(this, renderer.isP3D ? state : outer);
    if (state !== outer) context.textBaseline = state.vertical;
    // Text is black until fill() is called. A 2D canvas sees to that itself.
    const needsBlack = renderer.isP3D && !renderer._fillSet && renderer._doFill;
    if (needsBlack) {
        this.push();
        rows.fill.send(renderer._handle, 4, 0, 0, 0, 1);
    }
    for (const line of layout.layOut(context, state, value, box)) {
        // On a 2D canvas the command follows the context's font, alignment and baseline.
        const place = renderer.isP3D ? layout.originOf(context, state, line) : line;
        rows.text.sendAll(renderer._handle, [line.text, place.x, place.y]);
    }
    if (needsBlack) this.pop();
    if (state !== outer) context.textBaseline = outer.vertical;
    return this;
}

/** @type {Method} */
function textFont(font, size, properties) {
    if (arguments.length === 0) return stateOf(this).font;
    if (!font) throw new Error(`textFont() needs a font or a font's name, not ${font}`);
    if (font instanceof Promise) throw new Error('textFont() got a promise; await loadFont()');
    const shorthand = typeof font === 'string' ? SHORTHAND.exec(font) : null;
    const [, style, givenSize, families] = shorthand ?? [];
    if (families) changeState(this, { fontStyle: style.trim() || 'normal', size: +givenSize });
    changeState(this, { font: families ?? font });
    if (typeof size === 'object') return this.textProperties(size);
    if (size !== undefined) this.textSize(size);
    return properties ? this.textProperties(properties) : this;
}

/** @type {Method} */
function textAlign(horizontal, vertical) {
    const state = stateOf(this);
    if (horizontal === undefined) return { horizontal: state.horizontal, vertical: state.vertical };
    return changeState(this, { horizontal, vertical: vertical ?? state.vertical });
}

/** @type {Method} */
function textProperty(name, value) {
    if (FUNCTION_PROPERTIES.includes(name))
        return value === undefined ? this[name]() : this[name](value);
    if (Object.hasOwn(STATE_PROPERTIES, name))
        return setting(STATE_PROPERTIES[name]).call(this, value);
    const context = measuringContext(this), holder = name in context ? context : this.canvas.style;
    if (value === undefined) return holder[name];
    holder[name] = value;
    return this;
}

/** @type {Method} */
function textProperties(properties) {
    if (properties === undefined) {
        const names = CONTEXT_PROPERTIES.concat(FUNCTION_PROPERTIES, Object.keys(STATE_PROPERTIES));
        return Object.fromEntries(names.map(name => [name, this.textProperty(name)]));
    }
    for (const [name, value] of Object.entries(properties)) this.textProperty(name, value);
    return this;
}

/**
 * A function that gives one member of the state, or changes the state.
 * @type {(name: keyof TextState, change?: (value: any) => Partial<TextState>) => Method}
 */
function setting(name, change) {
    return function (value) {
        if (value === undefined) return stateOf(this)[name];
        return changeState(this, change?.(value) ?? { [name]: value });
    };
}

/** @type {(measure: (context: any, line: string) => number) => Method} */
function widestLine(measure) {
    return function (value) {
        const context = measuringContext(this);
        return Math.max(...layout.splitLines(value).map(line => measure(context, line)));
    };
}

/** @type {(side: 'Ascent' | 'Descent') => Method} The ink's if it gets a text, else the font's. */
function extent(side) {
    return function (value = '') {
        const metrics = measuringContext(this).measureText(value);
        return metrics[`${value === '' ? 'font' : 'actual'}BoundingBox${side}`];
    };
}

/** @type {(isTight: boolean) => Method} */
function bounds(isTight) {
    return function (value, x, y, width, height) {
        const box = layout.boxOf(this, x, y, width, height);
        const state = layout.stateInBox(stateOf(this), box);
        const context = measuringContext(this, state);
        return layout.boundsOf(context, state, layout.layOut(context, state, value, box), isTight);
    };
}

/** @type {Record<string, Method>} */
const methods = {
    text, textAlign, textFont, textProperties, textProperty,
    textSize: setting('size', size => ({ size: parseFloat(size) })),
    textLeading: setting('leading', leading => ({ leading, hasOwnLeading: true })),
    textStyle: setting('fontStyle'),
    textWeight: setting('fontWeight'),
    textWrap: setting('wrap'),
    textDirection(direction) {
        return this.textProperty('direction', direction);
    },
    textWidth: widestLine(layout.inkWidth),
    fontWidth: widestLine((context, line) => context.measureText(line).width),
    textAscent: extent('Ascent'),
    textDescent: extent('Descent'),
    fontAscent() {
        return this.textAscent();
    },
    fontDescent() {
        return this.textDescent();
    },
    textBounds: bounds(true),
    fontBounds: bounds(false),
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, methods);
    installLazily(p5, fn, () => require('./font.js'), { methods: ['loadFont'], classes: ['Font'] });
}

module.exports = { install };
