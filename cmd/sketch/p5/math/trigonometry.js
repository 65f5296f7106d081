// Angles in the unit that angleMode() sets.
'use strict';

/**
 * A p5 instance or a graphics.
 * @typedef {{ _angleMode: string }} AngleOwner
 */

const DEG_TO_RAD = Math.PI / 180;
const RAD_TO_DEG = 180 / Math.PI;

/**
 * @param {AngleOwner | undefined} owner
 * @param {number} angle in the owner's unit
 */
function toRadians(owner, angle) {
    return owner !== undefined && owner._angleMode === 'degrees' ? angle * DEG_TO_RAD : angle;
}

/**
 * @param {AngleOwner | undefined} owner
 * @param {number} angle in radians
 */
function fromRadians(owner, angle) {
    return owner !== undefined && owner._angleMode === 'degrees' ? angle * RAD_TO_DEG : angle;
}

const methods = {
    _angleMode: 'radians',

    /** @param {string} [mode] */
    angleMode(mode) {
        if (mode === undefined) return this._angleMode;
        if (mode === 'degrees' || mode === 'radians') this._angleMode = mode;
        return undefined;
    },

    /** @param {number} angle */
    sin(angle) {
        return Math.sin(toRadians(this, angle));
    },

    /** @param {number} angle */
    cos(angle) {
        return Math.cos(toRadians(this, angle));
    },

    /** @param {number} angle */
    tan(angle) {
        return Math.tan(toRadians(this, angle));
    },

    /** @param {number} ratio */
    asin(ratio) {
        return fromRadians(this, Math.asin(ratio));
    },

    /** @param {number} ratio */
    acos(ratio) {
        return fromRadians(this, Math.acos(ratio));
    },

    /** @param {number} ratio */
    atan(ratio) {
        return fromRadians(this, Math.atan(ratio));
    },

    /**
     * @param {number} y
     * @param {number} x
     */
    atan2(y, x) {
        return fromRadians(this, Math.atan2(y, x));
    },

    /** @param {number} angle */
    degrees(angle) {
        return angle * RAD_TO_DEG;
    },

    /** @param {number} angle */
    radians(angle) {
        return angle * DEG_TO_RAD;
    },

    /** @param {number} angle */
    _toRadians(angle) {
        return toRadians(this, angle);
    },

    /** @param {number} angle */
    _fromRadians(angle) {
        return fromRadians(this, angle);
    },

    /** @param {number} angle */
    _toDegrees(angle) {
        return this._angleMode === 'degrees' ? angle : angle * RAD_TO_DEG;
    },

    /** @param {number} angle */
    _fromDegrees(angle) {
        return this._angleMode === 'degrees' ? angle : angle * DEG_TO_RAD;
    },
};

module.exports = { methods, toRadians, fromRadians };
