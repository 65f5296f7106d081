new p5(p => {
    p.setup = () => p.noize(1); // expect error 2:23 p.noize is not a function; did you mean 'noise'?
});
