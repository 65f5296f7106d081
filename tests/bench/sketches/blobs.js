// 2D: large curved outlines, filled and stroked, over one another.
function setup() { createCanvas(1280, 720); strokeWeight(1.5); }
function draw() {
  background(18, 16, 30);
  translate(width / 2, height / 2);
  for (let ring = 60; ring > 0; ring--) {
    fill(255 - ring * 3, 60 + ring * 2, 140, 40);
    stroke(255, 200);
    beginShape();
    for (let i = 0; i < 103; i++) {
      const a = TWO_PI * i / 100;
      const r = ring * 9 * noise(2 + cos(a), 2 + sin(a), ring * 0.03 + frameCount * 0.01);
      curveVertex(1.9 * r * cos(a), 1.1 * r * sin(a));
    }
    endShape();
  }
}
