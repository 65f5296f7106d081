// 2D: thin, faint lines that pile up on a canvas that is never cleared.
const walkers = [];
function setup() {
  createCanvas(1280, 720);
  colorMode(HSB, 360, 100, 100, 100);
  background(40, 8, 98);
  for (let i = 0; i < 8000; i++)
    walkers.push({ x: random(width), y: random(height), hue: random(180, 330) });
}
function draw() {
  for (const w of walkers) {
    const angle = 2 * TWO_PI * noise(w.x * 0.002, w.y * 0.002);
    const x = w.x + 3 * cos(angle), y = w.y + 3 * sin(angle);
    stroke(w.hue, 80, 50, 12);
    line(w.x, w.y, x, y);
    w.x = (x + width) % width;
    w.y = (y + height) % height;
  }
}
