// Random numbers: a linear congruential generator once seeded, and Math.random() until then.
'use strict';

/**
 * A p5 instance or a graphics, each of which has its own stream.
 * @typedef {{ _isSeeded: boolean, _randomState: number }} RandomOwner
 */

const TWO_TO_32 = 4294967296;

/**
 * The state is a signed 32-bit integer, which the engine stores without a box.
 * @param {number} state
 */
function nextState(state) {
    return (Math.imul(state, 1664525) + 1013904223) | 0;
}

/** @param {number} state */
function fractionOf(state) {
    return (state >>> 0) / TWO_TO_32;
}

/** @param {number | null | undefined} seed */
function stateFromSeed(seed) {
    return (seed ?? Math.random() * TWO_TO_32) | 0;
}

/** @param {RandomOwner} owner */
function nextFraction(owner) {
    if (!owner._isSeeded) return Math.random();
    owner._randomState = nextState(owner._randomState);
    return fractionOf(owner._randomState);
}

const methods = {
    _isSeeded: false,
    _randomState: 0,
    _hasSpareGaussian: false,
    _spareGaussian: 0,

    /** @param {number} [seed] */
    randomSeed(seed) {
        this._isSeeded = true;
        this._randomState = stateFromSeed(seed);
        this._hasSpareGaussian = false;
    },

    /**
     * @template T
     * @param {number | T[]} [first] the lower bound, the only bound, or choices
     * @param {number} [second]
     * @returns {number | T}
     */
    random(first, second) {
        const fraction = nextFraction(this);
        if (first === undefined) return fraction;
        if (second === undefined) {
            return Array.isArray(first)
                ? first[Math.floor(fraction * first.length)]
                : fraction * first;
        }
        const bound = /** @type {number} */ (first);
        return bound > second
            ? fraction * (bound - second) + second
            : fraction * (second - bound) + bound;
    },

    /**
     * Marsaglia's polar method, which makes two numbers at a time.
     * @param {number} [mean]
     * @param {number} [deviation]
     */
    randomGaussian(mean, deviation = 1) {
        this._hasSpareGaussian = !this._hasSpareGaussian;
        if (!this._hasSpareGaussian) return this._spareGaussian * deviation + (mean || 0);
        let x, y, square;
        do {
            x = 2 * nextFraction(this) - 1;
            y = 2 * nextFraction(this) - 1;
            square = x * x + y * y;
        } while (square >= 1);
        const factor = Math.sqrt((-2 * Math.log(square)) / square);
        this._spareGaussian = y * factor;
        return x * factor * deviation + (mean || 0);
    },

    /**
     * A Fisher-Yates shuffle. As in p5.js, a typed array is always shuffled in place.
     * @template T
     * @param {T[]} list
     * @param {boolean} [inPlace]
     */
    shuffle(list, inPlace) {
        const items = inPlace || ArrayBuffer.isView(list) ? list : list.slice();
        for (let last = items.length - 1; last > 0; last--) {
            const chosen = Math.floor(nextFraction(this) * (last + 1));
            const item = items[last];
            items[last] = items[chosen];
            items[chosen] = item;
        }
        return items;
    },
};

module.exports = { methods, nextState, fractionOf, stateFromSeed };
