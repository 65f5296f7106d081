// For scaling: as many small discs, squares and lines as `--set count=N` asks for.
let spots;
function setup() {
  createCanvas(1280, 720);
  const length = Number(getURLParams().count ?? 500);
  spots = Array.from({ length }, () => [random(width), random(height), random(255)]);
}
function draw() {
  background(240);
  for (const [x, y, tone] of spots) {
    push();
    translate(x, y);
    rotate(frameCount / 60 + tone);
    fill(tone, 120, 200);
    circle(14, 0, 9);
    line(0, 10, 14, 14);
    square(0, 0, 9);
    pop();
  }
}
