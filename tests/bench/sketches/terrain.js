// terrain.txt as a sketch, to show what JavaScript adds to the same drawing.
function setup() { createCanvas(1280, 720, WEBGL); }
function draw() {
  const time = (frameCount - 1) / 60;
  const ground = (x, y) => 220 * noise(x * 0.12, y * 0.12 - time + 50) - 110;
  background(0); stroke(120, 255, 200); fill(10, 30, 50);
  rotateX(PI / 3); translate(-900, -700);
  for (let y = 0; y < 40; y++) {
    beginShape(TRIANGLE_STRIP);
    for (let x = 0; x <= 60; x++) {
      vertex(x * 30, y * 30, ground(x, y));
      vertex(x * 30, y * 30 + 30, ground(x, y + 1));
    }
    endShape();
  }
}
