# shellcheck shell=bash
# The worker that stays up: its replies, its independence from job to job, and what it survives.

write_scenes() {
    cat >card.txt <<'END'
param tone = 'red'
param side = 4
param words = ''
createCanvas(16, 16); background(tone); noStroke()
if words != '' { print(words) }
square(random(-8, 4), random(-8, 4), side)
END
    echo "frames(1e6); createCanvas(8, 8); draw { background(0); if frameCount == 2 { print('busy') } }" \
        >long.txt
    echo 'spere()' >wrong.txt
}

# replies FILTER: the last batch's replies through jq, on one line.
replies() {
    jq -c "$1" "$STDOUT" | paste -sd ' '
}

# Leaves the batch in $SERVER_PID, for `ask`.
start_server() {
    coproc SERVER { exec p5render batch - "$@" 2>"$TMPDIR/log"; }
    to_server=${SERVER[1]} from_server=${SERVER[0]}
}

# ask JOB: sends it, and leaves the answer in $reply.
ask() {
    echo "$1" >&"$to_server"
    read -r -t 120 reply <&"$from_server"
}

stop_server() {
    local server=$SERVER_PID
    exec {to_server}>&-
    expect_status "$1" wait "$server"
}

test_each_line_gets_a_reply() {
    write_scenes
    expect_status 1 p5render batch - --size 6x6 <<'END'
{"id": 7, "input": "card.txt", "output": "7.png", "size": "12x10", "set": {"tone": "blue", "side": 0}}
{"id": "eight", "input": "wrong.txt", "output": "8.png"}

not JSON
{"id": [9], "input": "card.txt", "outptu": "9.png"}
{"id": 10, "input": "card.txt", "samples": 0}
{"id": 11, "input": "card.txt", "output": "-", "format": "png"}
{"id": 12, "input": "card.txt", "watch": true}
{"id": 13, "input": "card.txt\u0000"}
{"id": 14}
{"input": "card.txt", "dry_run": true, "set": {"tone": "blu"}}
{"id": 1.1, "input": "card.txt", "output": null}
END
    expect_equal '7 "eight" null [9] 10 11 12 13 14 null 1.1' "$(replies .id)"
    expect_equal 'null 3 2 2 2 2 2 2 2 null null' "$(replies .status)"
    expect_stdout '{"id": 7, "ok": true, "output": "7.png", "frames": 1, "seconds": '
    expect_stdout '"ok": false, "status": 3, "error": "wrong.txt:1:1: error: unknown command'
    expect_stdout '<stdin>:4: error: the line is not JSON'
    expect_stdout 'did you mean \"output\"?'
    expect_contains "$(replies '.warnings // empty')" blu
    expect_stderr '8 of 11 jobs failed'
    expect_size 7.png 12x10
    expect_pixel 7.png 5 5 0000ffff
    expect_size card.png 6x6
}

test_a_job_equals_a_lone_run_whatever_came_before() {
    write_scenes
    cp "$ROOT"/tests/conformance/assets/{knot.obj,photo.jpg} .
    cat >rich.txt <<'END'
createCanvas(32, 32); lights(); noStroke(); scale(0.1)
texture(loadImage('photo.jpg')); model(loadModel('knot.obj', true)); fill(0); text(noise(1), 0, 0)
END
    cat >messy.txt <<'END'
createCanvas(20, 20); randomSeed(5); noiseSeed(6); blendMode(ADD); colorMode(HSB); textSize(40)
let knot = loadModel('knot.obj', true); knot.flipU(); textureWrap(REPEAT)
clip { circle(0, 0, 9) }; texture(loadImage('photo.jpg')); model(knot); text('0.1', 0, 0)
filter(BLUR); loadImage('gone.png')
END
    local scene number=0
    for scene in rich messy card rich messy messy rich card; do
        echo "{\"input\": \"$scene.txt\", \"output\": \"$scene-$((++number)).png\"}"
    done >jobs.jsonl
    for scene in rich card; do p5render $scene.txt; done
    for number in 1 3; do
        rm -f ./*-?.png
        expect_status 1 p5render batch jobs.jsonl --jobs $number
        expect_stderr '3 of 8 jobs failed'
        for scene in rich-{1,4,7} card-{3,8}; do expect_same_bytes "${scene%-*}.png" "$scene.png"; done
    done
}

test_a_changed_file_is_read_again() {
    local reply tone
    write_scenes
    echo "createCanvas(4, 4); image(loadImage('in.png'), -8, -8)" >scene.txt
    start_server
    for tone in ff0000 0000ff; do
        ask "{\"input\": \"card.txt\", \"output\": \"in.png\", \"set\": [\"tone=#$tone\", \"side=0\"]}"
        ask '{"input": "scene.txt"}'
        expect_pixel scene.png 2 2 ${tone}ff
    done
    ask '{"input": "scene.txt", "root": "'"$TMPDIR"'"}'
    expect_contains "$reply" 'inside the root'
    stop_server 1
}

test_text_stays_text() {
    write_scenes
    # shellcheck disable=SC2016
    local words='"); box(); (" `${1 + 1}` %d %s \n é'$'\n''{"id": 2}'
    expect_status 0 p5render batch - < <(jq -nc --arg words "$words" \
        '{id: $words, input: "card.txt", set: {words: $words}}')
    expect_equal "$words" "$(jq -r .id "$STDOUT")"
    expect_equal "$words" "$(<"$STDERR")"
}

test_a_crash_or_a_timeout_costs_one_job() {
    local reply
    write_scenes
    start_server
    echo '{"input": "long.txt", "format": "null"}' >&"$to_server"
    timeout 60 bash -c "until grep -qs busy '$TMPDIR/log'; do sleep 0.02; done"
    kill -ABRT "$(pgrep -P "$SERVER_PID")"
    read -r -t 120 reply <&"$from_server"
    expect_contains "$reply" '"status": 4'
    ask '{"input": "long.txt", "output": "long.mp4", "timeout": 0.3}'
    expect_contains "$reply" '"status": 5'
    ask '{"input": "card.txt"}'
    expect_contains "$reply" '"ok": true'

    local idle
    idle=$(pgrep -P "$SERVER_PID")
    kill -KILL "$idle"
    timeout 60 bash -c "until grep -q '^State:.Z' /proc/$idle/status &&
        (( \$(ls /proc/$idle/task | wc -l) == 1 )); do sleep 0.02; done"
    ask '{"input": "card.txt"}'
    expect_contains "$reply" '"ok": true'
    stop_server 1
    expect_files {card,long,wrong}.txt card.png
}

test_memory_past_the_limit_costs_one_job_unsanitized() {
    write_scenes
    expect_status 1 p5render batch - --max-memory 250 <<'END'
{"input": "card.txt"}
{"input": "card.txt", "size": "6000x6000"}
{"input": "card.txt"}
END
    expect_equal 'null 5 null' "$(replies .status)"
}

test_jobs_run_at_once() {
    write_scenes
    mkfifo slow.png
    start_server --jobs 2
    local reply
    echo '{"id": 1, "input": "card.txt", "output": "slow.png"}' >&"$to_server"
    ask '{"id": 2, "input": "card.txt"}'
    expect_contains "$reply" '"id": 2, "ok": true'
    expect_same_bytes card.png slow.png
    read -r -t 120 reply <&"$from_server"
    expect_contains "$reply" '"id": 1, "ok": true'
    stop_server 0
}

test_a_job_cannot_leave_the_root_or_overwrite_the_jobs() {
    mkdir -p root/inner
    echo 'box()' | tee outside.txt >root/inner/scene.txt
    cat >jobs.jsonl <<'END'
{"input": "outside.txt"}
{"input": "outside.txt", "root": "."}
{"input": "root/inner/scene.txt", "root": "root/inner", "dry-run": true}
{"input": "root/inner/scene.txt", "output": "jobs.jsonl", "format": "png"}
END
    expect_status 1 p5render batch jobs.jsonl --root root
    expect_equal '3 2 null 2' "$(replies .status)"
}

test_jobs_are_read_as_editors_save_them() {
    write_scenes
    printf '{"id": "é\xc2\xa0", "input":\xc2\xa0"card.txt"}\n\n\t{"input": "card.txt"}' >plain
    { printf '\xef\xbb\xbf' && sed 's/$/\r/' plain; } >marked
    tr '\n' '\r' <plain >returns
    iconv -f UTF-8 -t UTF-16LE marked >wide
    iconv -f UTF-8 -t UTF-16BE plain >unmarked
    iconv -f UTF-8 -t WINDOWS-1252 plain >old
    local jobs
    for jobs in plain marked returns wide unmarked old; do
        expect_status 0 p5render batch $jobs --dry-run
        expect_equal $'"é\xc2\xa0" 3' "$(replies '.id // .line')"
    done
}

test_a_line_past_the_limit_costs_only_itself() {
    write_scenes
    expect_status 1 p5render batch - --dry-run < <(head -c 9000000 /dev/zero | tr '\0' x &&
        printf '\n\0\n{"input": "card.txt"}\n')
    expect_equal '5 3 null' "$(replies .status)"
}

test_a_reader_that_leaves_ends_the_batch() {
    expect_status 4 bash -o pipefail -c 'yes "{}" | p5render batch - | head -n 1'
    expect_stderr 'cannot write the replies'
}

# Prints the resident kilobytes and the open files of the server and its worker, together.
footprint() {
    local worker
    worker=$(pgrep -P "$SERVER_PID")
    awk '/^VmRSS/ { sum += $2 } END { printf "%d ", sum }' /proc/{"$SERVER_PID","$worker"}/status
    find /proc/{"$SERVER_PID","$worker"}/fd -type l | wc -l
}

# BATCH_ROUNDS=2000 makes it ten thousand jobs. The heap is trimmed now and then, so memory is the
# highest of ten rounds, at the start and at the end.
test_memory_and_open_files_stay_level_unsanitized() {
    write_scenes
    cp "$ROOT"/tests/conformance/assets/{knot.obj,photo.jpg} .
    echo "createCanvas(48, 48); lights(); noStroke(); scale(0.2); model(loadModel('knot.obj', true))
        createFramebuffer().draw { image(loadImage('photo.jpg'), 0, 0) }; text('a', 0, 0)" >rich.txt
    echo "createCanvas(48, 48); createFramebuffer(); box(9); loadImage('gone.png')" >late.txt
    local reply round scene now files later_files memory=0 later_memory=0 rounds=${BATCH_ROUNDS:-100}
    start_server
    for ((round = -20; round < rounds; round++)); do
        for scene in card rich wrong late; do ask "{\"input\": \"$scene.txt\"}"; done
        ask '{"input": '
        if ((round >= -10 && round < 0)); then
            read -r now files < <(footprint)
            memory=$((now > memory ? now : memory))
        elif ((round >= rounds - 10)); then
            read -r now later_files < <(footprint)
            later_memory=$((now > later_memory ? now : later_memory))
        fi
    done
    expect_between 1 $((memory + 3000)) "$later_memory"
    expect_equal "$files" "$later_files"
    expect_file rich.png
    stop_server 1
}

test_a_text_cut_inside_an_emoji_is_still_a_job() {
    write_scenes
    expect_status 0 p5render batch - --dry-run <<'END'
{"id": 4, "input": "card.txt", "set": {"words": "\ud83d\ude00\ud83d \uDE00\\ud83d"}}
END
    expect_equal 4 "$(replies .id)"
    expect_equal '😀� �\ud83d' "$(<"$STDERR")"
}
