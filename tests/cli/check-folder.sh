# shellcheck shell=bash
# --check with a folder of references, and --report.

# write_still PATH GREY
write_still() {
    mkdir -p "$(dirname "$1")"
    echo "createCanvas(16, 16); background($2)" >"$1"
}

# write_animation PATH FRAMES ODD_FRAME
write_animation() {
    echo "createCanvas(16, 16); frames($2)
draw { background(frameCount * 10); if frameCount == $3 { background('red') } }" >"$1"
}

test_scenes_and_sketches_are_checked_together() {
    write_still still.txt 50
    write_animation moving.txt 9 0
    mkdir flat
    echo 'function setup() { createCanvas(16, 16); background(70); }' >flat/sketch.js
    local command=(p5render still.txt moving.txt flat/ ./still.txt --check refs/ --diff diffs/)
    expect_status 1 "${command[@]}"
    expect_stderr "there is no reference 'refs/still.png'"
    expect_status 0 "${command[@]}" --update
    local files=(still.txt moving.txt flat/sketch.js)
    files+=(refs/{still,flat,moving,moving@000{1,3,5,7}}.png)
    expect_files "${files[@]}"
    expect_pixel refs/moving@0003.png 0 0 1e1e1eff
    expect_pixel refs/moving.png 0 0 5a5a5aff
    expect_status 0 "${command[@]}"
    expect_equal 'p5render: checked 7 pictures of 3 inputs: no differences' "$(<"$STDERR")"
    # The worker that drew the scenes has a device open, but the sketch did not use it.
    expect grep -q 'drawn on the 2D rasteriser' refs/flat.png

    write_animation moving.txt 9 5
    expect_status 1 "${command[@]}"
    expect_stderr "moving.txt: 1 of 5 frames differ"
    expect_stderr "not like 'refs/moving@0005.png'"
    expect_stderr '1 of 3 inputs failed'
    expect_files "${files[@]}" diffs/moving@0005.png

    cp refs/still.png diffs/mine.png
    expect_status 0 "${command[@]}" --update
    expect_equal "p5render: updated 'refs/moving@0005.png'" "$(grep "updated '" "$STDERR")"
    expect_files "${files[@]}" diffs/mine.png
}

test_namesakes_have_references_of_their_own() {
    write_still a/ring.txt 10
    write_still b/ring.txt 90
    write_still 'a/x%d@0001.txt' 10
    expect_status 0 p5render a/* "$PWD/b/ring.txt" --check refs/ --update
    expect_files a/* b/ring.txt refs/{a,b}/ring.txt.png refs/x%25d%400001.png
    expect_pixel refs/b/ring.txt.png 0 0 5a5a5aff
    expect_status 0 p5render b/../b/ring.txt --check refs
}

test_orphans_are_named_and_a_broken_input_stops_nothing() {
    write_still gone.txt 10
    write_still still.txt 10
    write_animation shorter.txt 9 0
    write_animation broken.txt 9 0
    p5render ./*.txt -q --check refs/ --update
    rm gone.txt
    write_animation shorter.txt 5 0
    echo 'bax()' >broken.txt
    write_still still.txt 90
    expect_status 1 p5render ./*.txt --check refs/ --update
    expect_stderr 'broken.txt:1:1: error'
    expect_pixel refs/still.png 0 0 5a5a5aff
    expect_equal 'refs/gone.png refs/shorter@0005.png refs/shorter@0007.png' \
        "$(grep orphaned "$STDERR" | cut -d"'" -f2 | xargs)"
    expect_file refs/gone.png
}

test_checking_nothing_fails() {
    mkdir refs
    expect_status 1 p5render 'scenes/*.txt' --check refs/
    expect_stderr 'nothing was checked'
    expect_status 2 p5render --check refs/
    write_still a.txt 10
    expect_status 2 p5render a.txt --check refs/ --dry-run
}

test_a_last_frame_with_no_record_is_enough() {
    write_animation moving.txt 9 0
    p5render moving.txt -o refs/moving.png
    expect_status 0 p5render moving.txt --check refs/
    expect_stderr 'only the last frame has a reference'
    write_animation moving.txt 9 9
    expect_status 1 p5render moving.txt --check refs/
    p5render moving.txt -q --check refs/ --update
    rm refs/moving@*
    expect_status 1 p5render moving.txt --check refs/
}

test_a_folder_check_destroys_nothing() {
    write_still a.txt 10
    p5render a.txt -o photo.png
    cp photo.png kept
    echo "createCanvas(8, 8); image(loadImage('photo.png'), 0, 0)" >photo.txt
    expect_status 1 p5render photo.txt --check . --update
    expect_stderr 'would destroy the input'
    expect_status 2 p5render photo.txt --check . --diff ./
    expect_status 2 p5render photo.txt --check refs/ -o out.png
    expect_status 2 p5render photo.txt a.txt --check ref.png
    expect_stderr 'give --check a folder'
    expect_same_bytes kept photo.png
}

test_a_folder_is_checked_under_a_root() {
    write_animation moving.txt 9 0
    expect_status 0 p5render moving.txt --root . --check refs/ --update
    write_animation moving.txt 9 3
    expect_status 1 p5render moving.txt --root . --check refs/ --diff diffs/ --report report
    expect_file diffs/moving@0003.png
    expect grep -q 'class="difference"' report/report.html
}

# The first is as the shell has it, and the second as a report must show it.
HOSTILE_NAME=$'<script>document.title=1<!--"\'&amp;]]>\x01\x1b\xff\xef\xbf\xbf\xc3\xa9.txt'
SHOWN_NAME='<script>document.title=1<!--"'\''&amp;]]>\x01\x1b\xff\xef\xbf\xbfé.txt'

write_report() {
    write_still "$HOSTILE_NAME" 0
    write_still same.txt 10
    write_still gone.txt 10
    p5render ./*.txt -q --check refs/ --update
    write_still "$HOSTILE_NAME" 255
    write_still new.txt 10
    echo "loadImage('</pre><img src=x>')" >broken.txt
    expect_status 1 p5render "$HOSTILE_NAME" {same,new,broken}.txt --check refs/ --report report
}

junit() {
    xmllint --xpath "$1" report/junit.xml
}

test_the_junit_report_keeps_names_as_text() {
    write_report
    expect xmllint --noout report/junit.xml
    expect_equal '4 2 1' "$(junit 'concat(/*/*/@tests, " ", /*/*/@failures, " ", /*/*/@errors)')"
    expect_equal "$SHOWN_NAME" "$(junit 'string(//testcase[1]/@name)')"
    expect_contains "$(junit 'string(//testcase[1]/failure/@message)')" '256 pixels differ'
    expect_equal 0 "$(junit 'count(//testcase[@name="same.txt"]/*)')"
    expect_contains "$(junit 'string(//testcase[@name="broken.txt"]/error)')" '</pre><img src=x>'
    expect_contains "$(junit 'string(//testsuite/system-err)')" refs/gone.png
}

test_a_single_check_has_a_report_too() {
    write_still a.txt 10
    expect_status 0 p5render a.txt --check a.png --update --report report
    write_still a.txt 90
    expect_status 1 p5render a.txt --check a.png --report report
    expect_equal 1 "$(junit 'count(//failure)')"
    grep -oP 'class="expected".*base64,\K[^"]*' report/report.html | base64 -d >expected.png
    expect_same_pixels a.png expected.png
    expect_status 3 p5render missing.txt --check a.png --report report
    expect_equal 1 "$(junit 'count(//error)')"
    expect_status 2 p5render a.txt --report report
}

# browse PAGE FLAG...
browse() {
    local as_root=()
    ((EUID != 0)) || as_root=(--no-sandbox)
    "${CHROMIUM:-chromium}" --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update \
        --host-resolver-rules="MAP * ~NOTFOUND" --window-size=800,800 \
        --user-data-dir="$TMPDIR/chromium" "${as_root[@]}" "${@:2}" "file://$PWD/$1" 2>"$TMPDIR/log"
}

# The probe moves the slider to a quarter, and makes its pictures fill the window.
test_the_page_works_in_a_browser_slow_unsanitized() {
    write_report
    cat report/report.html - >alone.html <<'END'
<script>
addEventListener('load', () => {
    const range = document.querySelector('input');
    range.value = 25;
    range.dispatchEvent(new Event('input'));
    document.querySelector('.slider div').style.cssText += 'position: fixed; inset: 0';
    const name = document.querySelector('.failed h2 bdi').textContent;
    document.body.append(`\n${[document.title, document.scripts.length,
        [...document.images].map(image => `${image.alt} ${image.naturalWidth}`),
        encodeURIComponent(name)].join('\n')}\n`);
});
</script>
END
    browse alone.html --dump-dom --screenshot=page.png >dom
    expect_equal "p5render check: 1 broken, 2 failed, 1 passed
2
expected 16,actual 16,difference 16,expected 16,actual 16,actual 16" "$(tail -5 dom | head -3)"
    expect_equal "$SHOWN_NAME" "$(printf '%b' "$(tail -2 dom | head -1 | sed 's/%/\\x/g')")"
    expect_pixel page.png 150 300 000000ff
    expect_pixel page.png 250 300 ffffffff
}
