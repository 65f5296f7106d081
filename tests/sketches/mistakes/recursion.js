'use strict';
const deeper = depth => deeper(depth + 1); // expect error 2:25 does a recursion never end?
function setup() {
    deeper(0);
}
