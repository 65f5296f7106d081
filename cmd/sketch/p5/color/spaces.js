// Conversions between RGB, HSB and HSL. Every channel runs from 0 to 1, hue too. Each function
// writes three channels into `out` and leaves its alpha alone.
'use strict';

/** @typedef {number[] | Float64Array} Channels */

/**
 * @param {Channels} out
 * @param {number} first
 * @param {number} second
 * @param {number} third
 */
function setChannels(out, first, second, third) {
    out[0] = first;
    out[1] = second;
    out[2] = third;
}

/**
 * @param {Channels} out
 * @param {number} hue
 * @param {number} saturation
 * @param {number} brightness
 */
function hsbToRgb(out, hue, saturation, brightness) {
    if (saturation === 0) return setChannels(out, brightness, brightness, brightness);
    const sector = Math.floor(hue * 6);
    const low = brightness * (1 - saturation);
    const falling = brightness * (1 - saturation * (hue * 6 - sector));
    const rising = brightness * (1 - saturation * (1 + sector - hue * 6));
    switch (sector) {
    case 1: return setChannels(out, falling, brightness, low);
    case 2: return setChannels(out, low, brightness, rising);
    case 3: return setChannels(out, low, falling, brightness);
    case 4: return setChannels(out, rising, low, brightness);
    case 5: return setChannels(out, brightness, low, falling);
    default: return setChannels(out, brightness, rising, low);
    }
}

/**
 * One channel of a colour wheel, which rises, stays high for two sixths, falls and stays low.
 * @param {number} sixths
 * @param {number} low
 * @param {number} high
 */
function wheelChannel(sixths, low, high) {
    const at = sixths < 0 ? sixths + 6 : sixths >= 6 ? sixths - 6 : sixths;
    if (at < 1) return low + (high - low) * at;
    if (at < 3) return high;
    return at < 4 ? low + (high - low) * (4 - at) : low;
}

/**
 * @param {Channels} out
 * @param {number} hue
 * @param {number} saturation
 * @param {number} lightness
 */
function hslToRgb(out, hue, saturation, lightness) {
    if (saturation === 0) return setChannels(out, lightness, lightness, lightness);
    const high = lightness < 0.5
        ? (1 + saturation) * lightness
        : lightness + saturation - lightness * saturation;
    const low = 2 * lightness - high, sixths = hue * 6;
    return setChannels(out, wheelChannel(sixths + 2, low, high), wheelChannel(sixths, low, high),
        wheelChannel(sixths - 2, low, high));
}

/**
 * @param {number} red
 * @param {number} green
 * @param {number} blue
 */
function hueOf(red, green, blue) {
    const high = Math.max(red, green, blue), chroma = high - Math.min(red, green, blue);
    if (chroma === 0) return 0;
    const sixths = red === high ? (green - blue) / chroma
        : green === high ? 2 + (blue - red) / chroma
            : 4 + (red - green) / chroma;
    return (sixths < 0 ? sixths + 6 : sixths) / 6;
}

/**
 * @param {Channels} out
 * @param {number} red
 * @param {number} green
 * @param {number} blue
 */
function rgbToHsb(out, red, green, blue) {
    const high = Math.max(red, green, blue), chroma = high - Math.min(red, green, blue);
    setChannels(out, hueOf(red, green, blue), chroma === 0 ? 0 : chroma / high, high);
}

/**
 * @param {Channels} out
 * @param {number} red
 * @param {number} green
 * @param {number} blue
 */
function rgbToHsl(out, red, green, blue) {
    const high = Math.max(red, green, blue), low = Math.min(red, green, blue), sum = high + low;
    const saturation = high === low ? 0 : (high - low) / (sum < 1 ? sum : 2 - sum);
    setChannels(out, hueOf(red, green, blue), saturation, sum / 2);
}

/**
 * @param {Channels} out
 * @param {string} mode that the channels are in
 * @param {number} first
 * @param {number} second
 * @param {number} third
 */
function toRgb(out, mode, first, second, third) {
    if (mode === 'rgb') setChannels(out, first, second, third);
    else if (mode === 'hsb') hsbToRgb(out, first, second, third);
    else hslToRgb(out, first, second, third);
}

/**
 * @param {Channels} out
 * @param {string} mode to convert to
 * @param {Channels} rgb
 */
function fromRgb(out, mode, rgb) {
    if (mode === 'rgb') setChannels(out, rgb[0], rgb[1], rgb[2]);
    else if (mode === 'hsb') rgbToHsb(out, rgb[0], rgb[1], rgb[2]);
    else rgbToHsl(out, rgb[0], rgb[1], rgb[2]);
}

/** @param {number} value NaN stays NaN */
function clampUnit(value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

module.exports = { toRgb, fromRgb, setChannels, clampUnit };
