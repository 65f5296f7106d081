// A sketch's own classes may have the names of JavaScript's, and p5render's code must not get them.
class Map {}
const Set = 5;
const Symbol = 'mine';
function setup() {
    createP('text').class('a b');
    print(new Map(), Set, Symbol, [nf(1, 2)], selectAll('.b').length);
    remove();
}
// expect print Map {} 5 mine ["01"] 1
