// WebGL: a flock, whose state passes from frame to frame, drawn as lit cones.
const birds = [];
function setup() {
  createCanvas(1280, 720, WEBGL);
  noStroke();
  for (let i = 0; i < 300; i++)
    birds.push({ at: p5.Vector.random3D().mult(random(300)), speed: p5.Vector.random3D() });
}
function steer(bird) {
  const force = p5.Vector.mult(bird.at, -0.0002);
  for (const other of birds) {
    const distance = bird.at.dist(other.at);
    if (other === bird || distance > 70) continue;
    force.add(p5.Vector.sub(other.speed, bird.speed).mult(0.004));
    force.add(p5.Vector.sub(bird.at, other.at).mult(1.5 / (distance * distance + 1)));
  }
  bird.speed.add(force).limit(4);
}
function draw() {
  background(200, 220, 240);
  lights();
  birds.forEach(steer);
  for (const { at, speed } of birds) {
    at.add(speed);
    push();
    translate(at);
    rotateZ(speed.heading() - HALF_PI);
    fill(200 + 12 * speed.x, 90 + 15 * speed.y, 70);
    cone(7, 24, 8);
    pop();
  }
}
