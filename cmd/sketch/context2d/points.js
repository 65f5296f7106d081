// DOMPoint and DOMRect. Their read-only kinds can be written to as well.
'use strict';

class DOMPoint {
    constructor(x = 0, y = 0, z = 0, w = 1) {
        this.x = +x;
        this.y = +y;
        this.z = +z;
        this.w = +w;
    }

    /** @param {Partial<DOMPoint> | null} [point] */
    static fromPoint(point) {
        return new DOMPoint(point?.x, point?.y, point?.z, point?.w);
    }

    /** @type {(matrix?: object) => DOMPoint} */
    matrixTransform(matrix) {
        const { DOMMatrix } = /** @type {any} */ (globalThis);
        return DOMMatrix.fromMatrix(matrix).transformPoint(this);
    }

    toJSON() {
        return { x: this.x, y: this.y, z: this.z, w: this.w };
    }
}

class DOMRect {
    constructor(x = 0, y = 0, width = 0, height = 0) {
        this.x = +x;
        this.y = +y;
        this.width = +width;
        this.height = +height;
    }

    /** @param {Partial<DOMRect> | null} [rect] */
    static fromRect(rect) {
        return new DOMRect(rect?.x, rect?.y, rect?.width, rect?.height);
    }

    get top() {
        return Math.min(this.y, this.y + this.height);
    }

    get right() {
        return Math.max(this.x, this.x + this.width);
    }

    get bottom() {
        return Math.max(this.y, this.y + this.height);
    }

    get left() {
        return Math.min(this.x, this.x + this.width);
    }

    toJSON() {
        const { x, y, width, height, top, right, bottom, left } = this;
        return { x, y, width, height, top, right, bottom, left };
    }
}

module.exports = { DOMPoint, DOMPointReadOnly: DOMPoint, DOMRect, DOMRectReadOnly: DOMRect };
