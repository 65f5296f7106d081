// flags --p5 2
function setup() {
    createCanvas(20, 20, WEBGL);
    fill(255, 128, 0);
    strokeWeight(3);
    push();
    textureWrap(REPEAT, MIRROR);
    curveDetail(2);
    bezierOrder(2);
    rectMode(CENTER);
    print(textureWrap().y, curveDetail(), bezierOrder(), rectMode());
    // expect print mirror 2 2 center
    pop();
    print(textureWrap().y, curveDetail(), bezierOrder(), rectMode());
    // expect print clamp 0.25 3 corner
    print(String(fill()), strokeWeight(), tint()); // expect print #ff8000 3 null
}
