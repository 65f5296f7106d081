let ball;
function setup() {
    ball = [][0];
    print(ball.x); // expect error 4:11 TypeError: undefined is not an object (evaluating 'ball.x')
}
