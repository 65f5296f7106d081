// The context ignores a colour with a NaN, so the last paint is used. NORMAL means BLEND.
function setup() {
    createCanvas(90, 30);
    fill(0, 120, 200);
    translate(5, 5);
    background(NaN, 0, 0);
    fill('orange');
    stroke('white');
    noFill();
    noStroke();
    fill(NaN, 0, 0);
    rect(0, 0, 20, 20);
    stroke(0, NaN, 0);
    strokeWeight(4);
    rect(30, 0, 20, 20);
    blendMode(ADD);
    blendMode(NORMAL);
    rect(60, 0, 20, 20);
}
