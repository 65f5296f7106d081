// flags --frames 3 --fps 1 --date 2030-06-15T23:59:59
class Later extends Date {}
function draw() {
    print(new Date().toISOString(), hour(), performance.now(), Date.now() === +new Later());
    if (frameCount < 3) return;
    print(new Date(0).getHours(), new Date().getTimezoneOffset(), new Date() instanceof Date);
    print(new Intl.DateTimeFormat().format(), Date().slice(0, 15));
}
// expect print 2030-06-15T23:59:59.000Z 23 0 true
// expect print 2030-06-16T00:00:00.000Z 0 1000 true
// expect print 2030-06-16T00:00:01.000Z 0 2000 true
// expect print 0 0 true
// expect print 6/16/2030 Sun Jun 16 2030
