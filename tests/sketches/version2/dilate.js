// DILATE and ERODE reach the diagonal neighbours too, on both kinds of canvas.
// flags --p5 2
function setup() {
    createCanvas(24, 24);
    for (const [column, renderer] of [P2D, WEBGL].entries()) {
        for (const [row, kind] of [DILATE, ERODE].entries()) {
            const cell = createGraphics(12, 12, renderer);
            cell.background(kind === DILATE ? 0 : 255);
            cell.noStroke();
            cell.fill(kind === DILATE ? 255 : 0);
            if (renderer === P2D) cell.translate(6, 6);
            cell.rect(-1, -1, 2, 2);
            cell.filter(kind);
            cell.filter(kind);
            image(cell, 12 * column, 12 * row);
        }
    }
}
