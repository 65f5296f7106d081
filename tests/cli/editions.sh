# shellcheck shell=bash
# --edition, --sheet, {seed} in names, and how --watch gives up a stale render.

write_programs() {
    echo 'createCanvas(8, 8); background(random(255), random(255), random(255))' >tone.txt
    echo 'function setup() { createCanvas(8, 8); background(random(255), random(255), 0); }' >tone.js
}

test_a_piece_is_drawn_again_by_its_seed() {
    write_programs
    local input pieces
    for input in tone.txt tone.js; do
        expect_status 0 p5render "$input" --edition 3 --seed 5 -o "$input.out/{seed}.png"
        expect_not grep -q alike "$STDERR"
        pieces=("$input".out/*)
        expect_equal 3 "${#pieces[@]}"
        p5render "$input" --seed "$(basename "${pieces[1]}" .png)" -o 'again/{seed}.png'
        expect_same_bytes "${pieces[1]}" "again/$(basename "${pieces[1]}")"
    done
    echo '{"input": "tone.txt", "seed": -7, "output": "job{seed}.png"}' | p5render batch -
    expect_file job-7.png
}

test_seeds_are_well_spread_and_editions_extend() {
    echo 'createCanvas(4, 4); print(seed, floor(random(3)), floor(random(3)), floor(random(3)))' >a.txt
    p5render a.txt --edition 90 --dry-run 2>many
    p5render a.txt --edition 5 --dry-run 2>few
    p5render a.txt --edition 5 --dry-run --seed 1 2>other
    expect_equal 90 "$(cut -d' ' -f1 many | sort -u | wc -l)"
    expect_equal 5 "$(grep -cxFf few many)"
    expect_not grep -qxFf other many
    local column value
    for column in 2 3 4; do
        for value in 0 1 2; do
            expect_between 18 42 "$(cut -d' ' -f"$column" many | grep -cx "$value")"
        done
    done
}

test_programs_read_their_seed() {
    echo 'function setup() { createCanvas(4, 4); print(p5render.seed, typeof seed); }' >a.js
    expect_status 0 p5render a.js --seed 123
    expect_stderr '123 undefined'
    printf '%s\n' 'define f(seed) = seed + 1' 'let seed = 7' 'print(seed, f(1))' >own.txt
    expect_status 0 p5render own.txt --seed 123 --dry-run
    expect_stderr '7 2'
}

test_an_edition_warns_once_and_of_pieces_that_are_alike() {
    echo 'function setup() { createCanvas(8, 8); randomSeed(1); background(random(255)); save(); }' >a.js
    expect_status 0 p5render a.js --edition 3 -o '{seed}.png'
    expect_stderr 'all 3 pieces are alike'
    : >empty.txt
    expect_status 0 p5render empty.txt --size 4x4 --edition 3 -o '{seed}.png'
    expect_equal 1 "$(grep -c 'is empty' "$STDERR")"
}

test_an_edition_may_be_of_videos() {
    echo 'createCanvas(16, 16); frames(3); draw { background(random(255)) }' >a.txt
    expect_status 0 p5render a.txt --edition 2 -o 'out/{seed}.mp4'
    local videos=(out/*.mp4)
    expect_equal 2 "${#videos[@]}"
    expect_frames "${videos[1]}" 3
}

test_mistakes_with_editions_and_sheets() {
    write_programs
    expect_status 2 p5render tone.txt --edition 2 -o a.png
    expect_stderr '{seed}'
    expect_status 2 p5render tone.txt --edition 2
    expect_status 2 p5render tone.txt --edition 2 --sheet a.mp4
    expect_status 2 p5render tone.txt --sheet a.png -o a.png
    echo 'print([1][seed])' >fails.txt
    expect_status 3 p5render fails.txt --edition 2 -o '{seed}.png'
    expect_stderr 'with --seed '
    expect_files fails.txt tone.js tone.txt
    p5render tone.txt -o in.png
    cp in.png kept.png
    echo "createCanvas(4, 4); background(loadImage('in.png'))" >reads.txt
    expect_not p5render reads.txt --sheet in.png
    expect_not p5render reads.txt --sheet in.png --edition 2
    expect_same_bytes in.png kept.png
}

# The first cell of a sheet starts at 12,12.
test_a_sheet_shows_the_pieces_of_an_edition() {
    echo 'createCanvas(8, 8); background(seed % 256, 0, 0); print(seed % 256)' >a.txt
    p5render a.txt --edition 1 --dry-run 2>first
    expect_status 0 p5render a.txt --edition 4 --sheet alone.png --root .
    expect_pixel alone.png 15 15 "$(printf '%02x0000ff' "$(<first)")"
    expect_files a.txt alone.png first
    p5render a.txt --edition 4 --sheet both.png -o 'out/{seed}.png'
    expect_same_bytes alone.png both.png
}

test_a_sheet_of_frames_keeps_what_earlier_frames_drew() {
    echo "function setup() { createCanvas(40, 8); noStroke(); background('blue'); }
        function draw() { fill('red'); rect(frameCount - 1, 0, 1, 8); if (frameCount == 40) noLoop(); }" >a.js
    expect_status 0 p5render a.js --sheet alone.png
    expect_files a.js alone.png
    expect_pixel alone.png 12 15 ff0000ff
    expect_pixel alone.png 13 15 0000ffff
    p5render a.js --sheet all.png -o all/%d.png
    p5render a.js --sheet still.png -o last.png
    expect_same_bytes alone.png all.png
    expect_same_bytes alone.png still.png
}

# The first render never ends, so only the dry run beside it can have named the JSON file.
test_watch_abandons_a_stale_render() {
    wait_for() {
        timeout 60 bash -c "until grep -q '$1' log; do $2; sleep 0.2; done"
    }
    echo '{"frames": 9000000}' >length.json
    echo "createCanvas(16, 16); frames(loadJSON('length.json').frames); print('started')
        draw { background(frameCount % 256) }" >a.txt
    : >log
    p5render a.txt --watch -o a.mkv 2>log &
    wait_for started :
    expect_no_file a.mkv
    wait_for 'starting again' 'touch length.json'
    echo '{"frames": 2}' >new && mv new length.json
    wait_for watching :
    kill -INT $!
    expect_status 130 wait $!
    expect_frames a.mkv 2
    expect_files a.mkv a.txt length.json log
}

test_a_sheet_replaces_neither_the_output_nor_a_new_reference() {
    echo 'createCanvas(8, 8); background(0)' >a.txt
    expect_status 2 p5render a.txt --sheet ./a.png -o a.png
    expect_status 2 p5render a.txt --sheet 1.png -o %d.png
    expect_status 2 p5render a.txt --sheet a.png --check a.png --update
    expect_files a.txt
}

test_missing_characters_get_one_warning() {
    local input
    echo "createCanvas(8, 8); for i in 0..300 { text(char(0xe800 + floor(random(2000))), 0, 0) }
        fill('nocolour')" >boxes.txt
    echo "function setup() { for (let i = 0; i < 300; i++)
        text(String.fromCodePoint(0x10f000 + floor(random(2000))), 0, 0); fill('nocolour'); }" >boxes.js
    for input in boxes.txt boxes.js; do
        expect_status 0 p5render "$input" --edition 3 -o '{seed}.png'
        expect_equal 1 "$(grep -c 'no installed font has an outline' "$STDERR")"
        expect_stderr nocolour
    done
}
