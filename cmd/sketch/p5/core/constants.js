// The constants of p5.js.
'use strict';

const CONSTANTS = {
    VERSION: '1.11.13',

    // Renderers and cursors
    P2D: 'p2d', WEBGL: 'webgl', WEBGL2: 'webgl2', ARROW: 'default', CROSS: 'crosshair',
    HAND: 'pointer', MOVE: 'move', TEXT: 'text', WAIT: 'wait',

    // Angles
    HALF_PI: Math.PI / 2, PI: Math.PI, QUARTER_PI: Math.PI / 4, TAU: Math.PI * 2,
    TWO_PI: Math.PI * 2, DEGREES: 'degrees', RADIANS: 'radians', DEG_TO_RAD: Math.PI / 180,
    RAD_TO_DEG: 180 / Math.PI,

    // Alignment
    CORNER: 'corner', CORNERS: 'corners', RADIUS: 'radius', RIGHT: 'right', LEFT: 'left',
    CENTER: 'center', TOP: 'top', BOTTOM: 'bottom', BASELINE: 'alphabetic',

    // Shapes and strokes
    POINTS: 0, LINES: 1, LINE_STRIP: 3, LINE_LOOP: 2, TRIANGLES: 4, TRIANGLE_FAN: 6,
    TRIANGLE_STRIP: 5, QUADS: 'quads', QUAD_STRIP: 'quad_strip', TESS: 'tess', CLOSE: 'close',
    OPEN: 'open', CHORD: 'chord', PIE: 'pie', PROJECT: 'square', SQUARE: 'butt', ROUND: 'round',
    BEVEL: 'bevel', MITER: 'miter',

    // Colour modes and keys
    RGB: 'rgb', HSB: 'hsb', HSL: 'hsl', AUTO: 'auto', ALT: 18, BACKSPACE: 8, CONTROL: 17,
    DELETE: 46, DOWN_ARROW: 40, ENTER: 13, ESCAPE: 27, LEFT_ARROW: 37, OPTION: 18, RETURN: 13,
    RIGHT_ARROW: 39, SHIFT: 16, TAB: 9, UP_ARROW: 38,

    // Blend modes and filters
    BLEND: 'source-over', REMOVE: 'destination-out', ADD: 'lighter', DARKEST: 'darken',
    LIGHTEST: 'lighten', DIFFERENCE: 'difference', SUBTRACT: 'subtract', EXCLUSION: 'exclusion',
    MULTIPLY: 'multiply', SCREEN: 'screen', REPLACE: 'copy', OVERLAY: 'overlay',
    HARD_LIGHT: 'hard-light', SOFT_LIGHT: 'soft-light', DODGE: 'color-dodge', BURN: 'color-burn',
    THRESHOLD: 'threshold', GRAY: 'gray', OPAQUE: 'opaque', INVERT: 'invert',
    POSTERIZE: 'posterize', DILATE: 'dilate', ERODE: 'erode', BLUR: 'blur',

    // Text
    NORMAL: 'normal', ITALIC: 'italic', BOLD: 'bold', BOLDITALIC: 'bold italic', CHAR: 'CHAR',
    WORD: 'WORD',

    // Curves, textures and models
    LINEAR: 'linear', QUADRATIC: 'quadratic', BEZIER: 'bezier', CURVE: 'curve', STROKE: 'stroke',
    FILL: 'fill', TEXTURE: 'texture', IMMEDIATE: 'immediate', IMAGE: 'image', NEAREST: 'nearest',
    REPEAT: 'repeat', CLAMP: 'clamp', MIRROR: 'mirror', FLAT: 'flat', SMOOTH: 'smooth',

    // Devices, descriptions and media
    LANDSCAPE: 'landscape', PORTRAIT: 'portrait', GRID: 'grid', AXES: 'axes', LABEL: 'label',
    FALLBACK: 'fallback', CONTAIN: 'contain', COVER: 'cover', UNSIGNED_BYTE: 'unsigned-byte',
    UNSIGNED_INT: 'unsigned-int', FLOAT: 'float', HALF_FLOAT: 'half-float', RGBA: 'rgba',
    VIDEO: 'video', AUDIO: 'audio',
};

// Those that version 2 adds or changes.
const VERSION_2 = {
    VERSION: '2.4.0',
    ALT: 'Alt', BACKSPACE: 'Backspace', CONTROL: 'Control', DELETE: 'Delete',
    DOWN_ARROW: 'ArrowDown', EMPTY_PATH: 7, ENTER: 'Enter', ESCAPE: 'Escape',
    EXCLUDE: Symbol('exclude'), FLAT: 'keep_connections', FULL: 'full', INCLUDE: Symbol('include'),
    JOIN: Symbol('join'), KEEP_CONNECTIONS: 'keep_connections', LEFT_ARROW: 'ArrowLeft',
    LINEAR_MIPMAP: 'linear_mipmap', OPTION: 'Alt', P2DP3: 'p2d-p3', PATH: 8, RETURN: 'Enter',
    RIGHT_ARROW: 'ArrowRight', SEGMENTED: 'segmented', SHIFT: 'Shift', SIMPLE: 'simple', TAB: 'Tab',
    UP_ARROW: 'ArrowUp', WEBGPU: 'webgpu', RGBP3: 'rgbp3', HWB: 'hwb', LAB: 'lab', LCH: 'lch',
    OKLAB: 'oklab', OKLCH: 'oklch', VIEWBOX: 'viewbox',
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, CONSTANTS, fn._version === 2 ? VERSION_2 : {});
    p5.VERSION = fn.VERSION;
}

module.exports = { install, CONSTANTS, VERSION_2 };
