function setup() {
    createVideo('absent.mp4'); // expect error 2:5 cannot load 'absent.mp4'
}
