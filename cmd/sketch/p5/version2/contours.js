// Points along the outlines of a text, and a model that is made from them.
'use strict';

/**
 * @typedef {[type: string, ...numbers: number[]]} PathCommand
 * @typedef {{ x: number, y: number }} Point
 * @typedef {Point & { angle: number, alpha: number }} Sample The two angles are the same.
 */

// The straight pieces that stand for one curve.
const CURVE_STEPS = 16;

/** @type {(commands: PathCommand[]) => Point[][]} */
function flatten(commands) {
    /** @type {Point[][]} */
    const contours = [];
    for (const [type, ...numbers] of commands) {
        if (type === 'M') contours.push([]);
        const points = contours[contours.length - 1], from = points[points.length - 1];
        const [x1, y1, x2, y2] = numbers;
        if (type === 'M' || type === 'L') points.push({ x: x1, y: y1 });
        for (let step = 1; type === 'Q' && step <= CURVE_STEPS; step++) {
            const t = step / CURVE_STEPS, a = (1 - t) ** 2, b = 2 * t * (1 - t), c = t * t;
            points.push({ x: a * from.x + b * x1 + c * x2, y: a * from.y + b * y1 + c * y2 });
        }
    }
    return contours.filter(points => points.length > 1);
}

/**
 * Evenly spaced, with the last on the first.
 * @type {(points: Point[], density: number, toAngle: (radians: number) => number) => Sample[]}
 */
function sample(points, density, toAngle) {
    const lengths =
        points.slice(1).map(({ x, y }, i) => Math.hypot(x - points[i].x, y - points[i].y));
    const total = lengths.reduce((sum, length) => sum + length);
    const count = Math.max(Math.ceil(total * density), 1);
    let piece = 0, passed = 0;
    return Array.from({ length: count }, (_, index) => {
        const distance = (total * index) / Math.max(count - 1, 1);
        while (piece + 1 < lengths.length && passed + lengths[piece] <= distance)
            passed += lengths[piece++];
        const from = points[piece], to = points[piece + 1];
        const t = (distance - passed) / lengths[piece] || 0, dx = to.x - from.x, dy = to.y - from.y;
        const angle = toAngle(Math.atan2(dy, dx));
        return { x: from.x + t * dx, y: from.y + t * dy, angle, alpha: angle };
    });
}

/** @type {(from: Point, via: Point, to: Point) => number} In radians, from 0 to pi. */
function bend(from, via, to) {
    const before = Math.atan2(via.y - from.y, via.x - from.x);
    const turn = Math.atan2(to.y - via.y, to.x - via.x) - before;
    return Math.abs(Math.atan2(Math.sin(turn), Math.cos(turn)));
}

/** @type {(samples: Sample[], threshold: number) => Sample[]} Drops those at slighter bends. */
function simplify(samples, threshold) {
    const kept = [samples[0]];
    for (let i = 1; i < samples.length; i++) {
        const next = samples[i + 1];
        if (!next || bend(kept[kept.length - 1], samples[i], next) >= threshold)
            kept.push(samples[i]);
    }
    return kept;
}

/**
 * @param {P5} owner
 * @param {PathCommand[]} commands
 * @param {{ sampleFactor?: number, simplifyThreshold?: number }} options
 */
function contoursOf(owner, commands, { sampleFactor = 0.1, simplifyThreshold = 0 }) {
    return flatten(commands)
        .map(points => sample(points, sampleFactor, radians => owner._fromRadians(radians)))
        .map(samples => (simplifyThreshold ? simplify(samples, simplifyThreshold) : samples));
}

/** @type {(owner: P5, contours: Point[][], z: number) => void} */
function drawFace(owner, contours, z) {
    owner.beginShape();
    owner.normal(0, 0, z < 0 ? -1 : 1);
    for (const contour of contours) {
        owner.beginContour();
        for (const { x, y } of contour) owner.vertex(x, y, z);
        owner.endContour(owner.CLOSE);
    }
    owner.endShape(owner.CLOSE);
}

/** @type {(owner: P5, contour: Point[], depth: number) => void} */
function drawWall(owner, contour, depth) {
    owner.beginShape(owner.QUADS);
    for (let i = 1; i < contour.length; i++) {
        const from = contour[i - 1], to = contour[i];
        const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
        owner.normal((to.y - from.y) / length, (from.x - to.x) / length, 0);
        owner.vertex(from.x, from.y, depth / 2);
        owner.vertex(from.x, from.y, -depth / 2);
        owner.vertex(to.x, to.y, -depth / 2);
        owner.vertex(to.x, to.y, depth / 2);
    }
    owner.endShape();
}

/** @type {(owner: P5, contours: Sample[][], depth: number) => unknown} A p5.Geometry. */
function modelOf(owner, contours, depth) {
    return owner.buildGeometry(() => {
        drawFace(owner, contours, depth / 2);
        if (depth === 0) return;
        drawFace(owner, contours, -depth / 2);
        for (const contour of contours) drawWall(owner, contour, depth);
    });
}

module.exports = { contoursOf, modelOf };
