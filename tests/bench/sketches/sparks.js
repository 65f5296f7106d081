// 2D: a particle system with classes and vectors; many small translucent discs.
class Spark {
  constructor() { this.reset(); this.life = random(255); }
  reset() {
    this.position = createVector(random(width), random(height));
    this.velocity = p5.Vector.fromAngle(random(TWO_PI), random(0.5, 3));
    this.size = random(3, 10);
    this.life = 255;
  }
  update(centre) {
    this.velocity.add(p5.Vector.sub(centre, this.position).setMag(0.03)).limit(4);
    this.position.add(this.velocity);
    if ((this.life -= 1.5) < 0) this.reset();
  }
  show() {
    fill(255, this.life, 255 - this.life, 140);
    circle(this.position.x, this.position.y, this.size);
  }
}
let sparks;
function setup() {
  createCanvas(1280, 720);
  noStroke();
  sparks = Array.from({ length: 5000 }, () => new Spark());
}
function draw() {
  background(8);
  const centre = createVector(width / 2, height / 2);
  for (const spark of sparks) { spark.update(centre); spark.show(); }
}
