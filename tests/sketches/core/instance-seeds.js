// An instance is seeded after its sketch function has run, unless that function seeds it.
new p5(p => {
    const early = p.random();
    p.setup = () => console.log(early.toFixed(4), p.random().toFixed(4));
});
new p5(p => {
    p.randomSeed(1);
    p.setup = () => console.log(p.random().toFixed(4));
});
// expect print 0.2664 0.2361
// expect print 0.2365
