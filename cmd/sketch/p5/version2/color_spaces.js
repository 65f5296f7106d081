// The colour spaces of version 2, as CSS Color 4 defines them. Coordinates are in CSS's units, and
// sRGB runs from 0 to 1, or beyond for a colour outside its gamut.
'use strict';

const { toRgb, fromRgb, setChannels } = require('../color/spaces.js');

/**
 * @typedef {import('../color/spaces.js').Channels} Channels
 * @typedef {object} ColorSpace
 * @property {number[]} low The coordinates at the bottom of colorMode()'s ranges.
 * @property {number[]} high Those at the top.
 * @property {number} hueIndex Which coordinate is an angle in degrees, or -1.
 * @property {(color: Channels) => void} toRgb In place.
 * @property {(color: Channels) => void} fromRgb In place. The hue of a grey may be NaN.
 */

// Each matrix is given by rows, and works on linear light.
const RGB_TO_LMS = [
    0.4122214694707629, 0.5363325372617349, 0.0514459932675022,
    0.2119034958178251, 0.6806995506452345, 0.1073969535369406,
    0.0883024591900564, 0.2817188391361215, 0.6299787016738222,
];
const LMS_TO_OKLAB = [
    0.210454268309314, 0.7936177747023054, -0.0040720430116193,
    1.9779985324311684, -2.42859224204858, 0.450593709617411,
    0.0259040424655478, 0.7827717124575296, -0.8086757549230774,
];
const RGB_TO_XYZ_D50 = [
    0.4360657468742693, 0.3851515095901598, 0.1430784199651387,
    0.2224931771105652, 0.7168870130944824, 0.0606198097949524,
    0.0139239214631694, 0.0970813242314101, 0.7140993568158808,
];
const P3_TO_RGB = [
    1.2249401762805598, -0.2249401762805599, 0,
    -0.0420569547096882, 1.0420569547096881, 0,
    -0.0196375545903344, -0.0786360455506319, 1.0982736001409663,
];
const WHITE_D50 = [0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585];
// Where the cube root of CIE Lab gives way to a line, and that line's slope.
const LAB_EPSILON = 216 / 24389, LAB_KAPPA = 24389 / 27;

/** @param {number[]} m */
function invert(m) {
    /** @type {(row: number, column: number) => number} */
    const at = (row, column) => m[3 * (row % 3) + (column % 3)];
    const adjugate = m.map((_, i) => {
        const y = (i % 3) + 1, x = Math.floor(i / 3) + 1;
        return at(y, x) * at(y + 1, x + 1) - at(y, x + 1) * at(y + 1, x);
    });
    const determinant = m[0] * adjugate[0] + m[1] * adjugate[3] + m[2] * adjugate[6];
    return adjugate.map(value => value / determinant);
}

const [LMS_TO_RGB, OKLAB_TO_LMS, XYZ_D50_TO_RGB, RGB_TO_P3] =
    [RGB_TO_LMS, LMS_TO_OKLAB, RGB_TO_XYZ_D50, P3_TO_RGB].map(invert);

/** @type {(color: Channels, m: number[]) => void} */
function transform(color, m) {
    const x = color[0], y = color[1], z = color[2];
    for (let i = 0; i < 3; i++) color[i] = m[3 * i] * x + m[3 * i + 1] * y + m[3 * i + 2] * z;
}

/** @param {Channels} color */
function decodeGamma(color) {
    for (let i = 0; i < 3; i++) {
        const size = Math.abs(color[i]);
        const linear = size <= 0.04045 ? size / 12.92 : ((size + 0.055) / 1.055) ** 2.4;
        color[i] = Math.sign(color[i]) * linear;
    }
}

/** @param {Channels} color */
function encodeGamma(color) {
    for (let i = 0; i < 3; i++) {
        const size = Math.abs(color[i]);
        const encoded = size <= 0.0031308 ? size * 12.92 : 1.055 * size ** (1 / 2.4) - 0.055;
        color[i] = Math.sign(color[i]) * encoded;
    }
}

/** @param {number} degrees */
const turnsOf = degrees => (((degrees % 360) + 360) % 360) / 360;

/** @type {(mode: string) => ColorSpace} */
const cylindrical = mode => ({
    low: [0, 0, 0], high: [360, 100, 100], hueIndex: 0,
    toRgb: color => toRgb(color, mode, turnsOf(color[0]), color[1] / 100, color[2] / 100),
    fromRgb(color) {
        fromRgb(color, mode, color);
        setChannels(color, color[0] * 360, color[1] * 100, color[2] * 100);
    },
});

/** @type {ColorSpace} */
const hwb = {
    ...cylindrical('hsb'),
    toRgb(color) {
        const total = Math.max(color[1] + color[2], 100);
        const white = color[1] / total, brightness = 1 - color[2] / total;
        const saturation = brightness > 0 ? 1 - white / brightness : 0;
        toRgb(color, 'hsb', turnsOf(color[0]), saturation, brightness);
    },
    fromRgb(color) {
        fromRgb(color, 'hsb', color);
        setChannels(color, color[0] * 360, (1 - color[1]) * color[2] * 100, (1 - color[2]) * 100);
    },
};

/** @type {(matrix: number[]) => (color: Channels) => void} */
const changePrimaries = matrix => color => {
    decodeGamma(color);
    transform(color, matrix);
    encodeGamma(color);
};

/** @type {ColorSpace} */
const lab = {
    low: [0, -125, -125], high: [100, 125, 125], hueIndex: -1,
    toRgb(color) {
        const y = (color[0] + 16) / 116;
        setChannels(color, y + color[1] / 500, y, y - color[2] / 200);
        for (let i = 0; i < 3; i++) {
            const cube = color[i] ** 3, line = (116 * color[i] - 16) / LAB_KAPPA;
            color[i] = WHITE_D50[i] * (cube > LAB_EPSILON ? cube : line);
        }
        transform(color, XYZ_D50_TO_RGB);
        encodeGamma(color);
    },
    fromRgb(color) {
        decodeGamma(color);
        transform(color, RGB_TO_XYZ_D50);
        for (let i = 0; i < 3; i++) {
            const ratio = color[i] / WHITE_D50[i];
            color[i] = ratio > LAB_EPSILON ? Math.cbrt(ratio) : (LAB_KAPPA * ratio + 16) / 116;
        }
        const x = color[0], y = color[1], z = color[2];
        setChannels(color, 116 * y - 16, 500 * (x - y), 200 * (y - z));
    },
};

/** @type {ColorSpace} */
const oklab = {
    low: [0, -0.4, -0.4], high: [1, 0.4, 0.4], hueIndex: -1,
    toRgb(color) {
        transform(color, OKLAB_TO_LMS);
        for (let i = 0; i < 3; i++) color[i] *= color[i] * color[i];
        transform(color, LMS_TO_RGB);
        encodeGamma(color);
    },
    fromRgb(color) {
        decodeGamma(color);
        transform(color, RGB_TO_LMS);
        for (let i = 0; i < 3; i++) color[i] = Math.cbrt(color[i]);
        transform(color, LMS_TO_OKLAB);
    },
};

/** @type {(space: ColorSpace, maxChroma: number) => ColorSpace} */
const polar = (space, maxChroma) => ({
    low: [0, 0, 0], high: [space.high[0], maxChroma, 360], hueIndex: 2,
    toRgb(color) {
        const chroma = Math.max(color[1], 0), angle = (color[2] * Math.PI) / 180;
        setChannels(color, color[0], chroma * Math.cos(angle), chroma * Math.sin(angle));
        space.toRgb(color);
    },
    fromRgb(color) {
        space.fromRgb(color);
        const chroma = Math.hypot(color[1], color[2]), isGray = chroma < maxChroma * 1e-4;
        const hue = 360 * turnsOf((Math.atan2(color[2], color[1]) * 180) / Math.PI);
        setChannels(color, color[0], chroma, isGray ? NaN : hue);
    },
});

/** @type {ColorSpace} */
const rgb = { low: [0, 0, 0], high: [1, 1, 1], hueIndex: -1, toRgb() {}, fromRgb() {} };

/** @type {Record<string, ColorSpace>} */
const SPACES = {
    rgb,
    rgbp3: { ...rgb, toRgb: changePrimaries(P3_TO_RGB), fromRgb: changePrimaries(RGB_TO_P3) },
    hsb: cylindrical('hsb'),
    hsl: cylindrical('hsl'),
    hwb,
    lab,
    lch: polar(lab, 150),
    oklab,
    oklch: polar(oklab, 0.4),
};

module.exports = { SPACES, decodeGamma };
