# shellcheck shell=bash
# Flags, names of outputs, standard streams, help and the look of messages.

write_scenes() {
    echo "createCanvas(8, 6); background('red')" >still.txt
    cat >moving.txt <<'END'
createCanvas(16, 16); frames(6)
draw { background(frameCount * 10, 0, 0) }
END
}

# refuses TEXT ARGUMENT...: status 2, with one line that holds TEXT.
refuses() {
    expect_status 2 p5render "${@:2}"
    expect_stderr "$1"
    expect_equal 1 "$(wc -l <"$STDERR")"
    expect test ! -s "$STDOUT"
}

# on_terminal COMMAND: runs it with a terminal for its output, and keeps that in $STDOUT.
on_terminal() {
    TERM=xterm script -qec "$1" /dev/null
}

test_wrong_flags_are_explained() {
    write_scenes
    refuses 'no scene is given'
    refuses "unknown flag '--frmes'; did you mean '--frames'?" still.txt --frmes 3
    refuses "did you mean '--output'?" still.txt -output a.png
    refuses "did you mean '--size'?" still.txt -size 4x4
    refuses "unknown flag '-x'" still.txt -x
    refuses '--output needs a value' still.txt -o
    refuses '--output needs a value' still.txt -o --stats
    refuses 'to name the output, use -o' still.txt a.png
    refuses '--jobs does not apply' still.txt --jobs 2
    refuses '--size does not apply to join' join a.mp4 -o b.mp4 --size 4x4
    refuses 'join needs an output' join a.mp4
    refuses "did you mean 'batch'?" bach jobs.jsonl
    refuses 'an input is missing' batch
    refuses '--update needs --check' still.txt --update
    refuses '--watch needs a file' - --watch -o a.png
    refuses 'needs an output' -
    refuses png still.txt -o a.bmp
    expect_files moving.txt still.txt
}

test_wrong_values_are_explained() {
    local value
    for value in 0 -1 3-2 1-2-3 a 1.5 ''; do refuses '--frames needs' a.txt --frames "$value"; done
    for value in 4 4x 0x4 4x-4 4x4x4; do refuses '--size needs' a.txt --size "$value"; done
    for value in 0/2 3/2 1 1/; do refuses '--shard needs' a.txt --shard "$value"; done
    for value in 0 nan inf 29,97 1/0 30fps; do refuses '--fps needs' a.txt --fps "$value"; done
    refuses '--samples needs a whole number from 1 to 64' a.txt --samples 2.5
    refuses '--crf needs a number' a.txt --crf high
    refuses '--set needs a name and a value' a.txt --set tone
}

test_flags_take_every_usual_form() {
    write_scenes
    p5render --size=4X2 -qoa.png -- still.txt
    expect_size a.png 4x2
    cp still.txt ./-odd.txt
    p5render --scale 2 --output b.png -- -odd.txt
    expect_size b.png 16x12
}

test_flags_replace_the_scene() {
    cat >scene.txt <<'END'
param tone = 'red'
param words = ''
createCanvas(8, 8); frameRate(10); duration(1)
print(words); print(random())
draw { background(tone) }
END
    expect_status 0 p5render scene.txt --set tone=blue --set 'words=a=b c' -o a.png
    expect_pixel a.png 4 4 0000ffff
    expect_stderr 'a=b c'
    local unseeded
    unseeded=$(tail -n 1 "$STDERR")
    expect_status 0 p5render scene.txt --seed 7 --fps 4 --duration 0.5 --dry-run --stats
    expect_no_stderr "$unseeded"
    expect_equal 2 "$(tail -n 1 "$STDERR" | jq .frames)"
    expect_status 2 p5render scene.txt --set tine=blue -o a.png
    expect_stderr tone
}

test_output_is_named_after_the_input() {
    mkdir in
    (cd in && write_scenes)
    p5render in/still.txt
    p5render in/moving.txt
    p5render in/moving.txt --frames 2
    p5render in/moving.txt --format gif
    p5render in/moving.txt --format null
    expect_files in/{moving,still}.txt still.png moving.{mp4,png,gif}
    expect_frames moving.mp4 6
    expect_pixel moving.png 0 0 140000ff
}

test_chosen_frames() {
    write_scenes
    p5render moving.txt -o last.png
    expect_pixel last.png 0 0 3c0000ff
    p5render moving.txt --frames 2-3 -o third.png
    expect_pixel third.png 0 0 1e0000ff
    p5render moving.txt --frames 5- -o end/%02d.png
    expect_files {moving,still}.txt {last,third}.png end/0{5,6}.png
    refuses 'the scene has 6 frames' moving.txt --frames 5-7 -o a.png
    refuses 'more shards than the 6 frames' moving.txt --shard 1/7 -o a.png
}

test_standard_streams() {
    write_scenes
    p5render still.txt -o file.png
    p5render - --format png -o - <still.txt >piped.png
    expect_same_bytes file.png piped.png
    expect_equal $((6 * 16 * 16 * 4)) "$(p5render moving.txt --format raw -o - | wc -c)"
    expect_status 0 p5render <(cat still.txt) --dry-run
    expect_status 3 p5render - --dry-run <<<'spere()'
    expect_stderr '<stdin>:1:1: error:'
    expect_status 2 on_terminal 'p5render still.txt --format png -o -'
    expect_stdout 'standard output is a terminal'
}

test_dry_run_needs_no_device_and_finds_late_mistakes() {
    write_scenes
    expect_status 0 p5render moving.txt --dry-run -o a.mp4 --device /dev/dri/none
    expect_no_stderr
    echo "frames(9); draw { if frameCount == 9 { loadImage('gone.png') } }" >late.txt
    expect_status 3 p5render late.txt --dry-run
    expect_stderr gone.png
    expect_files {late,moving,still}.txt
}

test_stats_are_one_line_of_json() {
    echo 'createCanvas(16, 16); frames(3); draw { background(0); noStroke(); box(5) }' >scene.txt
    expect_status 0 p5render scene.txt --format null --stats -q
    expect_equal 1 "$(wc -l <"$STDERR")"
    expect jq -e '.frames == 3 and .draw_calls >= 3 and (.renderer | test("llvmpipe"))
        and .seconds.total >= .seconds.draw and .processor_seconds.rasterize > 0
        and (.processor_seconds | has("evaluate") and has("convert") and has("encode"))' "$STDERR"
}

test_a_picture_loads_no_libav() {
    write_scenes
    LD_DEBUG=files LD_DEBUG_OUTPUT=$TMPDIR/loaded p5render still.txt
    expect grep -q libEGL "$TMPDIR"/loaded.*
    expect_not grep -q -e libavcodec -e libassimp "$TMPDIR"/loaded.*
}

test_help_man_page_and_completions_have_every_flag() {
    local flag kind
    for kind in man bash zsh; do p5render --generate $kind | tr -d \\\\ >$kind.txt; done
    expect_status 0 p5render --help
    expect_no_stderr
    while read -r flag; do
        for kind in {man,bash,zsh}.txt; do
            expect grep -qF -e "$flag" "$kind"
        done
    done < <(grep -oE -e '--[a-z-]+' "$STDOUT" | sort -u)
    expect_status 0 p5render --version
    expect_stdout 'p5render '
}

test_bash_completes() {
    # shellcheck source=/dev/null
    source <(p5render --generate bash)
    local COMP_WORDS=(p5render a.txt --format we) COMP_CWORD=3 COMPREPLY=()
    _p5render
    expect_equal 'webp webm' "${COMPREPLY[*]}"
    COMP_WORDS=(p5render --mot) COMP_CWORD=1 COMPREPLY=()
    _p5render
    expect_equal --motion-blur "${COMPREPLY[*]}"
}

test_commands_and_devices() {
    expect_status 0 p5render commands sphere
    expect_stdout radius
    refuses "did you mean 'sphere'" commands spere
    expect_status 0 p5render devices
    expect grep -q '^\* .*llvmpipe' "$STDOUT"
    write_scenes
    expect_status 4 p5render still.txt --device /dev/dri/none
    expect_stderr /dev/dri/none
}

test_a_message_has_a_caret_under_its_place() {
    printf "\tprint('é'); spere(120)\n" >scene.txt
    expect_status 3 p5render scene.txt
    expect_equal "scene.txt:1:14: error: unknown command 'spere'; did you mean 'sphere'?
  1 | 	print('é'); spere(120)
    | 	            ^~~~~" "$(<"$STDERR")"
}

test_colour_is_for_terminals_without_no_color() {
    echo 'spere()' >scene.txt
    NO_COLOR='' expect_status 3 on_terminal 'p5render scene.txt'
    expect_stdout $'\e[1;31merror'
    NO_COLOR=1 expect_status 3 on_terminal 'p5render scene.txt'
    expect_not grep -q $'\e\\[[0-9;]*m' "$STDOUT"
}

test_text_from_files_cannot_pass_escapes() {
    printf "print('\\\\x1b[2J \\\\u009b \\\\r'); fill('\\\\x1b[31m'); loadImage('\\\\x07') // \e]0;x\n" \
        >$'\e[5m.txt'
    expect_status 3 p5render $'\e[5m.txt' -o a.png
    expect_stderr '␛[2J'
    expect_stderr warning
    expect_not grep -aq -e $'\e' -e $'\a' -e $'\r' -e $'\xc2\x9b' "$STDERR"
}

test_quiet_keeps_only_errors() {
    echo "print('hello'); fill('blu'); box()" >scene.txt
    expect_status 0 p5render scene.txt -q
    expect_no_stderr
    expect_status 3 p5render gone.txt -q
    expect_stderr "cannot read 'gone.txt'"
}

# The reader of the pipe holds the render up for as long as the bar takes to show.
test_progress_shows_on_a_terminal_only() {
    echo 'createCanvas(256, 256); frames(40); draw { background(0) }' >scene.txt
    local slow='p5render scene.txt --format raw -o - | { head -c 1; sleep 0.7; cat; } >/dev/null'
    expect_status 0 on_terminal "$slow"
    expect grep -qE 'frame [0-9]+/40 .* fps .* left' "$STDOUT"
    expect_status 0 bash -c "$slow"
    expect_no_stderr
}

test_libraries_speak_only_with_verbose() {
    write_scenes
    export EGL_LOG_LEVEL=debug
    expect_status 0 env -u XDG_CACHE_HOME -u DISPLAY HOME=/proc/none p5render moving.txt
    expect_no_stderr
    expect_status 0 p5render moving.txt -v
    expect_stderr libEGL
    expect_stderr x264
}

test_a_scene_is_read_as_editors_save_it() {
    printf '%s\n' "createCanvas(8, 8)" "background('é' == '\\u00e9' ? 'lime' : 'red')" >plain.txt
    iconv -f UTF-8 -t UTF-16 <plain.txt >'wide é 100%:.txt'
    iconv -f UTF-8 -t WINDOWS-1252 <plain.txt | tr '\n' '\r' >old.txt
    { printf '// caf\xe9\n' && cat plain.txt; } >mixed.txt
    { printf '// \x93\xfa\x96\x7b\x81\x42\n' && cat old.txt; } >shift-jis.txt
    sed 's/é/€ž/; s/00e9/20ac\\u017e/' plain.txt | iconv -f UTF-8 -t WINDOWS-1252 >euro.txt
    local scene
    for scene in *.txt; do
        LC_ALL=de_DE.UTF-8 p5render "$scene" -q --scale 1.5
        expect_pixel "${scene%.txt}.png" 11 11 00ff00ff
    done
    p5render - -o piped.png <'wide é 100%:.txt'
    expect_pixel piped.png 0 0 00ff00ff
}

test_watch_follows_the_scene_and_its_files() {
    wait_for() {
        timeout 60 bash -c "until (( \$(grep -c watching log) >= $1 )); do sleep 0.05; done"
    }
    echo "createCanvas(4, 4); background(loadJSON('tone.json').tone)" >scene.txt
    : >log
    p5render scene.txt --watch 2>log &
    wait_for 1
    expect grep -q tone.json log
    echo '{"tone": "blue"}' >new && mv new tone.json
    wait_for 2
    expect_pixel scene.png 0 0 0000ffff
    echo "createCanvas(4, 4); background('lime')" >scene.txt
    wait_for 3
    expect_pixel scene.png 0 0 00ff00ff
    kill -INT $!
    expect_status 130 wait $!
}

test_slips_with_files_are_explained() {
    : >empty.txt
    expect_status 0 p5render empty.txt --size 6x6 -o frames/%d.png
    expect_stderr "'empty.txt' is empty"
    expect_size frames/1.png 6x6
    expect_status 0 p5render empty.txt --size 8x8 -o frames/%d.png --resume
    expect_stderr "'frames/1.png', which is 6x6, but the new frames are 8x8"
    expect_status 2 p5render empty.txt -o frames/
    expect_stderr frames/%04d.png
    echo 'ISO-10303-21;' >part.STEP
    expect_status 3 p5render part.STEP
    expect_stderr 'STEP is not supported; export the model as glTF'
}
