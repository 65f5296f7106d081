# shellcheck shell=bash
# The parts of p5.js and of the page that are plain JavaScript.

# check_values NAME VERSION
check_values() {
    expect_status 0 p5render "$ROOT/tests/sketches/values/cases/check.js" --set "cases=$1" \
        --p5 "$2" -o out.png
    expect_stderr 'cases agree'
}

for file in "$ROOT"/tests/sketches/values/cases/*.txt; do
    name=$(basename "$file" .txt) version=1
    [[ $name != version2* ]] || version=2
    eval "test_${name//-/_}""_gives_the_values_of_p5() { check_values $name $version; }"
done

fuzz_page() {
    expect_status 0 p5render "$ROOT/tests/sketches/page/assets/fuzz.js" --set "rounds=$1" -o out.png
    expect_stderr "$1 rounds passed"
}

test_selectors_and_markup_survive_fuzzing() {
    fuzz_page 1000
}

test_selectors_and_markup_survive_fuzzing_slow() {
    fuzz_page 50000
}

test_data_is_saved() {
    cat >sketch.js <<'END'
function setup() {
  const table = new p5.Table();
  table.addColumn('a'); table.addColumn('b');
  table.addRow(new p5.TableRow('x,"y;2', ';'));
  save(table, 'table.csv');
  saveTable(table, 'table', 'tsv');
  saveJSON({ a: [1] }, 'data', true);
  save(['one', 'twö'], 'lines.txt');
  const writer = createWriter('log', 'md');
  writer.print('# a');
  writer.close();
  const link = createA(URL.createObjectURL(new Blob(['blob'])), '');
  link.attribute('download', 'link.bin').elt.click();
}
END
    expect_status 0 p5render sketch.js --saves saved -o out.png
    expect_equal $'a,b\n"x,""y",2' "$(<saved/table.csv)"
    expect_equal $'a\tb\nx,"y\t2' "$(<saved/table.tsv)"
    expect_equal '{"a":[1]}' "$(<saved/data.json)"
    expect_equal $'one\ntwö' "$(<saved/lines.txt)"
    expect_equal '# a' "$(<saved/log.md)"
    expect_equal blob "$(<saved/link.bin)"
}

test_a_video_element_follows_the_clock() {
    ffmpeg -v error -f lavfi -i testsrc=size=32x24:rate=10:duration=1 -pix_fmt yuv420p clip.mp4
    cat >sketch.js <<'END'
let video;
function setup() {
  frameRate(10);
  video = createVideo('clip.mp4', () => print('ready', video.width, video.duration()));
  video.speed(2).play().onended(() => print('ended in frame', frameCount + 1, 'at', video.time()));
  video.addCue(0.5, name => print(name, 'in frame', frameCount + 1), 'cue');
}
function draw() {
  if (frameCount === 8) video.loop();
  if (frameCount === 14) print('looped to', video.time().toFixed(2));
}
END
    expect_status 0 p5render sketch.js --frames 14 -o out.png
    expect_stderr 'ready 32 1'
    expect_stderr 'cue in frame 4'
    expect_stderr 'ended in frame 6 at 1'
    expect_stderr 'looped to 0.20'
}
