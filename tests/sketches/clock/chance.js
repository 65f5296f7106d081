function setup() {
    print(Math.random(), random(), crypto.getRandomValues(new Uint8Array(3)).join());
    print(new Date().toISOString());
}
// expect print 0.26642920868471265 0.23606797284446657 0,57,37
// expect print 2024-01-01T10:08:42.000Z
