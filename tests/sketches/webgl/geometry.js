// A geometry's arrays can be filled, read and changed, and its methods act on them.
let wave, built, loose;

function setup() {
    createCanvas(240, 120, WEBGL);
    wave = new p5.Geometry(8, 4, function () {
        this.gid = 'wave';
        for (let y = 0; y <= this.detailY; y++) {
            for (let x = 0; x <= this.detailX; x++) {
                this.vertices.push(createVector(8 * x - 32, 16 * y - 32, 12 * sin(x)));
                this.vertexColors.push(x / 8, y / 4, 1, 1);
            }
        }
        this.computeFaces();
        this.computeNormals();
    });
    built = buildGeometry(() => box(30));
    for (const vertex of built.vertices) vertex.y *= 2;
    built.clearColors();
    loose = new p5.Geometry();
    loose.gid = 'loose';
    loose.vertices.push(createVector(-25, 30), createVector(0, -30), createVector(25, 30));
    print(wave.faces.length, wave.faces[1].join(), built.calculateBoundingBox().size.y);
    noLoop();
}

function draw() {
    background(30);
    lights();
    noStroke();
    fill('orange');
    for (const [x, geometry] of [[-80, wave], [0, built], [80, loose]]) {
        push();
        translate(x, 0);
        rotateY(0.5);
        model(geometry);
        pop();
    }
}
// expect print 64 9,1,10 60
