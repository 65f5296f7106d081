// A simulation with trails: each bird steers by its neighbours, and keeps clear of a hawk.
const COUNT = 900;
const SIGHT = 36;
const birds = [];

class Bird {
    constructor() {
        this.position = createVector(random(width), random(height));
        this.velocity = p5.Vector.fromAngle(random(TWO_PI), 3);
    }

    steer(hawk) {
        const pull = createVector();
        for (const other of birds) {
            const x = other.position.x - this.position.x, y = other.position.y - this.position.y;
            const squared = x * x + y * y;
            if (other === this || squared > SIGHT * SIGHT) continue;
            const attraction = 0.006 - 4 / squared;
            pull.add(x * attraction, y * attraction);
            pull.add(0.06 * other.velocity.x, 0.06 * other.velocity.y);
        }
        const away = p5.Vector.sub(this.position, hawk);
        const home = createVector(width / 2, height / 2).sub(this.position).mult(0.0003, 0.0009);
        this.velocity.add(pull.limit(0.25)).add(home).add(away.setMag(900 / (away.magSq() + 400)));
        this.velocity.setMag(constrain(this.velocity.mag(), 3, 5.5));
    }

    fly() {
        const { x, y } = this.position;
        this.position.add(this.velocity);
        stroke(map(abs(this.velocity.heading()), 0, PI, 175, 380) % 360, 65, 100, 0.8);
        line(x, y, this.position.x, this.position.y);
    }
}

function setup() {
    createCanvas(1280, 720);
    colorMode(HSB);
    background(235, 70, 10);
    strokeWeight(1.8);
    for (let i = 0; i < COUNT; i++) birds.push(new Bird());
}

function draw() {
    background(235, 70, 10, 0.08);
    const turn = frameCount / 70;
    const hawk = createVector(0.5 + 0.35 * cos(turn), 0.5 + 0.3 * sin(2 * turn));
    hawk.mult(width, height);
    for (const bird of birds) bird.steer(hawk);
    for (const bird of birds) bird.fly();
    if (frameCount === 240) noLoop();
}
