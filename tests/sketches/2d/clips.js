// Clips intersect, end at pop(), may be inverted, and hold for background() and clear().
function setup() {
    createCanvas(200, 100);
    background(255);
    noStroke();
    push();
    clip(() => circle(40, 50, 70));
    background(250, 200, 0);
    push();
    clip(() => rect(40, 0, 60, 60));
    background(0, 0, 200);
    pop();
    clip(() => triangle(0, 100, 30, 40, 50, 100));
    clear();
    pop();
    push();
    clip(() => rect(105, 10, 90, 80, 20));
    beginClip({ invert: true });
    translate(150, 50);
    rotate(0.5);
    square(-20, -20, 40);
    endClip();
    fill(200, 0, 80);
    rect(-60, -30, 120, 60);
    pop();
}
