# shellcheck shell=bash
# Renders across a real Slurm cluster, which harness/with-slurm provides.

submit() {
    "$ROOT/scripts/p5render-slurm" -n 4 "$@"
}

# Trails, random numbers and style all carry over from frame to frame, and so across shards.
write_scene() {
    cat >'a scene.txt' <<'TEXT'
createCanvas(160, 90)
frames(50)
param label = 'none'
background(0)
draw {
  if frameCount % 7 == 0 { fill(random(255), random(255), 30 * label.length) }
  circle(random(-80, 80), random(-45, 45), 20)
}
TEXT
}

# The jobs of this test alone: they share its folder.
wait_for_jobs() {
    while squeue -h -o %Z | grep -Fx "$PWD" >/dev/null; do sleep 0.5; done
}

frame_sums() {
    ffmpeg -v error -i "file:$1" -map v -f framemd5 - | grep -v '^#' | cut -d, -f6
}

expect_same_video() {
    expect_frames "$2" 50
    expect_equal "$(frame_sums "$1")" "$(frame_sums "$2")"
}

test_shards_joined_equal_one_render() {
    local flags=(--codec ffv1 --set "label=it's \$5")
    write_scene
    ffmpeg -v error -f lavfi -i sine=d=2 tone.wav
    p5render 'a scene.txt' -o whole.mkv "${flags[@]}"
    expect_status 0 submit -a tone.wav 'a scene.txt' 'a film.mkv' "${flags[@]}"
    wait_for_jobs
    expect_same_video whole.mkv 'a film.mkv'
    expect_contains "$(ffprobe -v error -show_entries stream=codec_type -of csv 'a film.mkv')" audio
    expect_files 'a scene.txt' tone.wav whole.mkv 'a film.mkv'
}

test_a_failed_shard_runs_again_alone() {
    write_scene
    p5render 'a scene.txt' -o whole.mkv --codec ffv1
    # While the file `broken` is there, shard 3 has no room for its part.
    cat >flaky <<'TEXT'
#!/bin/bash
[[ ! -e broken || ${SLURM_ARRAY_TASK_ID:-} != 3 ]] || ulimit -f 1
exec p5render "$@"
TEXT
    chmod +x flaky
    touch broken
    export P5RENDER=$PWD/flaky
    expect_status 0 submit 'a scene.txt' film.mkv --codec ffv1
    wait_for_jobs
    expect_no_file film.mkv
    expect_file film.mkv.parts/3.log

    rm broken
    expect_status 0 submit 'a scene.txt' film.mkv --codec ffv1
    expect_stdout 'renders shards 3 of 4'
    wait_for_jobs
    expect_same_video whole.mkv film.mkv
}

test_a_mistake_submits_nothing() {
    echo 'spere(1)' >typo.txt
    expect_status 3 submit typo.txt film.mkv
    expect_files typo.txt
}

# In `hosts`, a colon is GNU parallel's name for this machine.
# shellcheck disable=SC2016 # the backquotes are Markdown's
test_the_manuals_cluster_examples() {
    local page=$ROOT/docs/long-renders.md
    sed -n '/^```js film.txt/,/^```$/ { /^```/!p }' "$page" >film.txt
    ln -s "$ROOT/scripts" .
    echo : >hosts
    expect_status 0 env HOME="$TMPDIR" bash -ec "$(sed -n '/^## Slurm/,$p' "$page" |
        sed -n '/^```sh/,/^```$/ { /^```/!p }')"
    wait_for_jobs
    expect_frames film.mkv 48
    expect_frames film.mp4 48
}
