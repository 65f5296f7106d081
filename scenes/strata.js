// A print: ridges of hatched ink under a sun. Try --seed 7, and --scale 4 for paper.
const PAPER = '#f3ead8';
const INKS = ['#d9a441', '#d0693e', '#a8433f', '#5c3a55', '#2c3552', '#17202f'];

function ridgeAt(layer, x) {
    const base = map(layer, 0, INKS.length - 1, 0.45, 0.92) * height;
    return base - (250 - 22 * layer) * (noise(x / (330 + 40 * layer), 10 * layer) - 0.4);
}

function drawRidge(layer) {
    const mist = drawingContext.createLinearGradient(0, ridgeAt(layer, width / 2) - 90, 0, height);
    mist.addColorStop(0, INKS[layer]);
    mist.addColorStop(1, lerpColor(color(INKS[layer]), color(PAPER), 0.45).toString());
    push();
    noStroke();
    fill(0);
    drawingContext.fillStyle = mist;
    beginShape();
    for (let x = 0; x <= width; x += 4) vertex(x, ridgeAt(layer, x));
    vertex(width, height);
    vertex(0, height);
    endShape(CLOSE);
    pop();

    // Slopes that face away from the sun are hatched.
    stroke(20, 20, 40, 90);
    strokeWeight(0.8);
    for (let x = 0; x < width; x += 3) {
        const top = ridgeAt(layer, x), slope = ridgeAt(layer, x - 6) - top;
        const length = 22 * slope * random(0.5, 1.4);
        if (slope > 0) line(x, top + 2, x - 0.45 * length, top + 2 + length);
    }
}

function setup() {
    createCanvas(1280, 720);
    background(PAPER);
    const sunX = random(0.6, 0.8) * width, sunY = 0.3 * height;
    noFill();
    for (let radius = 6; radius < 900; radius += 7) {
        stroke(208, 105, 62, radius < 110 ? 255 : 9000 / radius);
        strokeWeight(radius < 110 ? 5 : 1);
        circle(sunX, sunY, 2 * radius);
    }
    INKS.forEach((_, layer) => drawRidge(layer));

    noFill();
    stroke(PAPER);
    strokeWeight(56);
    rect(0, 0, width, height);
}
