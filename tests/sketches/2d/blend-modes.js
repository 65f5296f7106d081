// Every blend mode, and erasing.
function setup() {
    createCanvas(200, 160);
    noStroke();
    const modes = [BLEND, ADD, DARKEST, LIGHTEST, DIFFERENCE, EXCLUSION, MULTIPLY, SCREEN, REMOVE];
    modes.push(OVERLAY, HARD_LIGHT, SOFT_LIGHT, DODGE, BURN);
    modes.forEach((mode, i) => {
        const x = (i % 5) * 40;
        const y = floor(i / 5) * 40;
        blendMode(BLEND);
        fill(200, 90, 40);
        rect(x + 2, y + 2, 26, 26);
        blendMode(mode);
        fill(60, 140, 220, 200);
        circle(x + 24, y + 24, 28);
    });
    blendMode(BLEND);
    fill(0, 120, 60);
    stroke(0);
    strokeWeight(6);
    rect(4, 124, 192, 32);
    erase(255, 100);
    circle(40, 140, 22);
    noErase();
    circle(90, 140, 22);
}
