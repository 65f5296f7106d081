// boxes.txt as a sketch, to show what JavaScript adds to the same drawing.
function setup() { createCanvas(1280, 720, WEBGL); }
function draw() {
  const time = (frameCount - 1) / 60;
  background(245); lights(); stroke(30);
  rotateX(-0.7); rotateY(time * 0.3);
  for (let x = -20; x < 20; x++) for (let z = -20; z < 20; z++) {
    const h = 40 + 30 * sin(mag(x, z) * 0.5 - time * 4);
    push();
    translate(x * 18, 0, z * 18);
    fill(h * 3, 120, 255 - h * 2);
    box(14, h, 14);
    pop();
  }
}
