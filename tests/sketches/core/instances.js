// flags --frames 3
new p5(p => {
    p.setup = () => p.createCanvas(12, 34);
    p.draw = () => console.log('first', p.frameCount, typeof frameCount);
});
new p5(p => {
    p.setup = () => p.createCanvas(56, 78);
    p.draw = () => {
        console.log('second', p.frameCount, p.width);
        p.remove();
    };
});
console.log('made');
// expect print made
// expect print first 1 undefined
// expect print second 1 56
// expect print first 2 undefined
// expect print first 3 undefined
// expect size 12x34
