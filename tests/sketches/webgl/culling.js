// Culling takes p5.js's strokes whole or not at all, spares points, and follows a mirror.
let zigzag; // too large to be batched

function figures(face) {
  drawingContext.enable(drawingContext.CULL_FACE);
  drawingContext.cullFace(face);
  push();
  fill('red');
  strokeWeight(6);
  circle(-130, 0, 24);
  push(); scale(-1, 1); circle(90, 0, 24); pop();
  line(-60, -15, -40, 15);
  line(-10, -15, -30, 15);
  point(5, 0);
  strokeJoin(MITER);
  triangle(25, -15, 55, -15, 40, 15);
  translate(85, 0); rotateX(0.5); rotateY(0.6);
  strokeWeight(2);
  box(24);
  pop();
  push(); noFill(); model(zigzag); pop();
  drawingContext.disable(drawingContext.CULL_FACE);
}

function both() {
  push();
  translate(0, -25); figures(drawingContext.BACK);
  translate(0, 50); figures(drawingContext.FRONT);
  pop();
}

function setup() {
  createCanvas(320, 200, WEBGL);
  zigzag = buildGeometry(() => {
    for (let i = 0; i < 1100; i++) line(115 + i % 4 * 10, -15, 120 + i % 4 * 10, 15);
  });
  const layer = createFramebuffer();
  layer.draw(() => { ortho(); translate(0, 50); both(); });
  background(200);
  image(layer, -160, -100);
  clearDepth();
  ortho();
  translate(0, -50);
  both();
}
