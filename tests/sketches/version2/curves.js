// Splines, Bézier curves, contours and points, with settings that pop() restores.
// flags --p5 2
// Draws each function in a cell of its own.
function drawCells(cells) {
    cells.forEach((drawCell, index) => {
        push();
        translate(15 + 70 * (index % 4), 15 + 70 * Math.floor(index / 4));
        drawCell();
        pop();
    });
}

function outline(mode, ...runs) {
    beginShape();
    for (const [add, ...points] of runs) for (const [x, y] of points) add(x, y);
    endShape(mode);
}

const a = [0, 0], b = [40, 5], c = [45, 45], d = [5, 35], e = [20, 20];

function setup() {
    createCanvas(280, 280);
    background(220);
    strokeWeight(3);
    fill('gold');
    drawCells([
        () => outline(OPEN, [splineVertex, a, b, c, d]),
        () => outline(CLOSE, [splineVertex, a, b, c, d]),
        () => {
            splineProperty('ends', EXCLUDE);
            outline(OPEN, [splineVertex, a, b, c, d, e]);
        },
        () => {
            splineProperties({ tightness: -2 });
            outline(CLOSE, [vertex, a], [splineVertex, b, c, d]);
        },
        () => outline(CLOSE, [vertex, a, b], [splineVertex, c, d, e]),
        () => spline(...a, ...b, ...c, ...d),
        () => {
            bezierOrder(2);
            outline(OPEN, [bezierVertex, a, b, c, d, e]);
        },
        () => outline(CLOSE, [bezierVertex, a, b, c, d], [vertex, e]),
        () => bezier(...a, ...b, ...c, ...d),
        ...[OPEN, CLOSE].map(mode => () => {
            beginShape();
            for (const [x, y] of [[0, 0], [50, 0], [50, 50], [0, 50]]) vertex(x, y);
            beginContour();
            for (const [x, y] of [[12, 12], [12, 38], [38, 38], [38, 12]]) splineVertex(x, y);
            endContour(mode);
            endShape(CLOSE);
        }),
        () => rect(0, 0, 50, 50, 20),
        () => {
            for (let t = 0; t <= 1; t += 0.25) {
                const [x, y] = [0, 1].map(axis => [a, b, c, d].map(point => point[axis]));
                const [fromX, fromY] = [splinePoint(...x, t), splinePoint(...y, t)];
                const [alongX, alongY] = [splineTangent(...x, t), splineTangent(...y, t)];
                line(fromX, fromY, fromX - alongY / 2, fromY + alongX / 2);
            }
        },
        () => {
            strokeWeight(14);
            for (const [index, cap] of [ROUND, PROJECT, SQUARE].entries()) {
                strokeCap(cap);
                point(20 * index, 20);
            }
        },
    ]);
}
