// flags --p5 2 --frames 1
p5.registerAddon((_, fn, lifecycles) => {
    fn.twice = value => 2 * value;
    lifecycles.presetup = async function () {
        this.print(await 'presetup');
    };
    lifecycles.postdraw = () => print('postdraw');
});
function setup() {
    print(twice(4), LEFT_ARROW);
}
function draw() {}
// expect print presetup
// expect print 8 ArrowLeft
// expect print postdraw
