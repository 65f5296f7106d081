// 2D: a grid of turned, outlined squares, each with a letter.
function setup() {
  createCanvas(1280, 720);
  rectMode(CENTER);
  textAlign(CENTER, CENTER);
  textFont('DejaVu Sans');
  textSize(14);
}
function draw() {
  background(245);
  for (let y = 16; y < height; y += 32) for (let x = 16; x < width; x += 32) {
    const wave = sin(dist(x, y, width / 2, height / 2) * 0.02 - frameCount * 0.1);
    push();
    translate(x, y);
    rotate(wave);
    fill(lerpColor(color('gold'), color('teal'), wave / 2 + 0.5));
    square(0, 0, 22 + 4 * wave);
    fill(0);
    text(char(65 + (x + y) / 32 % 26), 0, 0);
    pop();
  }
}
