// Gradients, patterns, dashes, shadows and clips of drawingContext apply to p5.js's shapes too.
function setup() {
    createCanvas(240, 160);
    background(245);
    const context = drawingContext;
    noStroke();
    const gradients = [
        context.createLinearGradient(10, 0, 70, 60),
        context.createRadialGradient(110, 30, 4, 120, 40, 34),
        context.createConicGradient(1, 200, 40),
    ];
    gradients.forEach((gradient, index) => {
        gradient.addColorStop(0, 'gold');
        context.fillStyle = gradient;
        gradient.addColorStop(1, color(20, 60, 200, 200));
        rect(10 + 80 * index, 10, 60, 60, 8);
    });

    const tile = createGraphics(8, 8);
    tile.background('teal').noStroke().rect(0, 0, 4, 4);
    const pattern = context.createPattern(tile.elt, 'repeat');
    context.fillStyle = pattern;
    pattern.setTransform(new DOMMatrix().rotate(30).scale(2));
    circle(40, 120, 64);

    push();
    context.shadowColor = 'black';
    context.shadowBlur = 6;
    context.shadowOffsetX = context.shadowOffsetY = 4;
    context.setLineDash([10, 8]);
    fill('tomato');
    stroke(0);
    strokeWeight(3);
    square(95, 95, 50);
    pop();

    context.beginPath();
    context.arc(200, 120, 32, 0, TWO_PI);
    context.arc(200, 120, 14, 0, TWO_PI);
    context.clip('evenodd');
    fill('purple');
    rect(160, 80, 80, 55);
}
