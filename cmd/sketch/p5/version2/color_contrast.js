// p5.Color's contrast(), by WCAG 2.1 or by APCA.
'use strict';

const { decodeGamma } = require('./color_spaces.js');

/** @param {number[]} rgb */
function relativeLuminance(rgb) {
    const linear = [...rgb];
    decodeGamma(linear);
    return 0.2126390058715103 * linear[0] + 0.715168678767756 * linear[1] +
        0.0721923153607337 * linear[2];
}

/** @type {(a: number[], b: number[]) => number} */
function wcagRatio(a, b) {
    const first = relativeLuminance(a) + 0.05, second = relativeLuminance(b) + 0.05;
    return Math.max(first / second, second / first);
}

/**
 * APCA's estimate of a screen's luminance, with a soft clamp near black.
 * @param {number[]} rgb
 */
function screenLuminance(rgb) {
    const [red, green, blue] = rgb.map(channel => Math.max(channel, 0) ** 2.4);
    const luminance = 0.2126729 * red + 0.7151522 * green + 0.072175 * blue;
    return luminance + Math.max(0.022 - luminance, 0) ** 1.414;
}

/** @type {(background: number[], text: number[]) => number} */
function apcaLightness(background, text) {
    const behind = screenLuminance(background), ahead = screenLuminance(text);
    const contrast = 1.14 * (behind > ahead
        ? behind ** 0.56 - ahead ** 0.57
        : behind ** 0.65 - ahead ** 0.62);
    return Math.abs(contrast) < 0.1 ? 0 : 100 * (contrast - Math.sign(contrast) * 0.027);
}

/** @type {(background: number[], text: number[], method: unknown) => boolean | object | null} */
function contrast(background, text, method) {
    const ratio = wcagRatio(background, text), lightness = apcaLightness(background, text);
    const results = {
        WCAG21: { value: ratio, passedMinimum: ratio >= 4.5, passedAAA: ratio >= 7 },
        APCA: { value: lightness, passedMinimum: Math.abs(lightness) >= 75 },
    };
    if (method === 'all') return results;
    return method === 'WCAG21' || method === 'APCA' ? results[method].passedMinimum : null;
}

module.exports = { contrast };
