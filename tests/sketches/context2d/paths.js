// Every path method, on the context and on a Path2D, and text.
function trace(path) {
    path.moveTo(5, 5);
    path.lineTo('40', 5);
    path.lineTo(NaN, 80);
    path.arcTo(60, 5, 60, 30, 15);
    path.quadraticCurveTo(60, 50, 40, 50);
    path.bezierCurveTo(20, 70, 20, 20, 5, 40);
    path.closePath();
    path.rect(70, 5, 20, 40);
    path.roundRect(100, 5, 50, 45, [4, { x: 25, y: 12 }, 16]);
    path.moveTo(180, 28);
    path.arc(180, 28, 22, 0.5, 2, true);
    path.moveTo(230, 28);
    path.ellipse(230, 28, 26, 12, 1, 0, 5);
}

function setup() {
    createCanvas(260, 200);
    background(255);
    const context = drawingContext, path = new Path2D();
    Object.assign(context, { fillStyle: 'skyblue', strokeStyle: '#036', lineWidth: 3 });
    context.beginPath();
    trace(context);
    context.fill();
    context.stroke();

    trace(path);
    path.addPath(new Path2D('M0 0l20 0a10 10 0 0 1 -20 0z'), { e: 20, f: 15 });
    context.translate(0, 65);
    context.globalAlpha = 0.6;
    context.fill(path, 'evenodd');
    context.stroke(path);

    context.setTransform(1, 0, -0.2, 1, 10, 135);
    context.globalAlpha = 1;
    context.strokeRect(10, 5, 40, 40);
    context.fillRect(60, 5, 40, 40);
    context.clearRect(70, 15, 20, 20);
    Object.assign(context, { font: 'bold 28px sans-serif', textBaseline: 'top', lineWidth: 1 });
    context.fillText('Squeezed text', 110, 0, 120);
    context.textAlign = 'right';
    context.strokeText(2.5, 230, 28);
}
