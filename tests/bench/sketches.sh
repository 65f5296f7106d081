# shellcheck shell=bash disable=SC2034,SC2153,SC2154 # scripts/bench and its sections share variables
# The sections of scripts/bench that measure JavaScript sketches.

readonly SKETCHES_2D=(sparks threads blobs tiles plasma)
readonly SKETCHES=("${SKETCHES_2D[@]}" flock)
readonly PICTURED_FRAME=30 # the one in each NAME.png, which sketch-oracle drew

# Their first runs may fetch p5.js and q5.js. q5-peer has no stills, and wants a draw().
warm_up_peers() {
    cat still.js - <<<'function draw() {}' >q5-still.js
    measure_peer 1 sketch-oracle still.js -o peer.png
    measure_peer 1 q5-peer q5-still.js 1 null
}

# picture_ssim NAME: of out.mp4 against the browser's picture, if the video reaches that frame.
picture_ssim() {
    ((FRAMES >= PICTURED_FRAME)) || return 0
    ffmpeg -i out.mp4 -i "$1.png" -f null -lavfi "
        [0] trim=start_frame=$((PICTURED_FRAME - 1)):end_frame=$PICTURED_FRAME, setpts=0 [ours];
        [1] scale=out_color_matrix=bt709:flags=area, format=yuv420p [theirs];
        [ours][theirs] ssim" - 2>&1 | sed -n 's/.* All:\([0-9].[0-9]\{3\}\).*/\1/p'
}

mp4_table() {
    local name ours peak floor ssim p5 p5_ratios=() q5_ratios=()
    table 'Sketch to MP4, in milliseconds a frame:' \
        Sketch p5render 'x264 alone' p5.js q5.js 'Times p5.js' 'Times q5.js' MB SSIM
    for name in "${SKETCHES[@]}"; do
        measure 1 p5render "$name.js" --frames 1 -o out.png # fills the shader cache
        measure "$RUNS" p5render "$name.js" --frames "1-$FRAMES" -o out.mp4 --stats
        ours=$seconds peak=$megabytes ssim=$(picture_ssim "$name")
        grep '^{' stderr >"$name.json"
        measure_x264 out.mp4
        floor=$seconds
        measure_peer 1 sketch-oracle "$name.js" --frame "$FRAMES" -o peer.mp4
        p5=$seconds seconds=''
        [[ $name == flock ]] || measure_peer 1 q5-peer "$name.js" "$FRAMES" peer.mp4 # it lacks WEBGL
        p5_ratios+=("$(ratio "$p5" "$ours")") q5_ratios+=("$(ratio "$seconds" "$ours")")
        row "$name" "$(per_frame "$ours")" "$(per_frame "$floor")" "$(per_frame "$p5")" \
            "$(per_frame "$seconds")" "${p5_ratios[-1]}" "${q5_ratios[-1]}" "$peak" "$ssim"
    done
    row 'Geometric mean' '' '' '' '' "$(geometric_mean "${p5_ratios[@]}")" \
        "$(geometric_mean "${q5_ratios[@]}")" '' ''
}

drawing_table() {
    local name ours ratios=()
    table "Drawing alone (\`--format null\`), in milliseconds a frame:" \
        Sketch p5render q5.js 'Times q5.js'
    for name in "${SKETCHES_2D[@]}"; do
        measure "$RUNS" p5render "$name.js" --frames "1-$FRAMES" --format null -o -
        ours=$seconds
        measure_peer 1 q5-peer "$name.js" "$FRAMES" null
        ratios+=("$(ratio "$seconds" "$ours")")
        row "$name" "$(per_frame "$ours")" "$(per_frame "$seconds")" "${ratios[-1]}"
    done
    row 'Geometric mean' '' '' "$(geometric_mean "${ratios[@]}")"
}

bench_sketch_video() {
    warm_up_peers
    mp4_table
    stage_table Sketch "${SKETCHES[@]}"
    drawing_table
}

bench_sketch_still() {
    local ours runs=$((3 * RUNS))
    warm_up_peers
    table "\`still.js\`, 400 by 400 to PNG:" Program Seconds "Times p5render's" MB
    measure "$runs" p5render still.js -o out.png
    ours=$seconds
    row p5render "$(figure %.3f "$ours")" 1 "$megabytes"
    measure_peer "$runs" q5-peer q5-still.js 1 null
    row 'q5.js, writing no file' "$(figure %.3f "$seconds")" "$(ratio "$seconds" "$ours")" \
        "${seconds:+$megabytes}"
    measure_peer "$RUNS" sketch-oracle still.js -o peer.png
    row p5.js "$(figure %.3f "$seconds")" "$(ratio "$seconds" "$ours")" ''
    batch_table still.js
}

bench_sketch_scenes() {
    local name scene
    table 'The same drawing as a scene and as a sketch, to MP4, in milliseconds a frame:' \
        Drawing Scene Sketch Ratio
    for name in boxes terrain; do
        seconds=${scene_seconds[$name]:-}
        [[ -n $seconds ]] || measure "$RUNS" p5render "$name.txt" -o out.mp4
        scene=$seconds
        measure "$RUNS" p5render "$name.js" --frames "1-$FRAMES" -o out.mp4
        row "$name" "$(per_frame "$scene")" "$(per_frame "$seconds")" "$(ratio "$seconds" "$scene")"
    done
}

bench_sketch_scaling() {
    local half=$((FRAMES / 2)) quarter=$((FRAMES / 4))
    scaling_table
    scaling_row shapes crowd.js --set count=2000 count=20000 --frames "1-$quarter"
    scaling_row frames sparks.js --frames "1-$half" "1-$((10 * half))"
    scaling_row pixels blobs.js --scale 1 3.1625 --frames "1-$quarter"
}

bench_sketches() {
    bench_sketch_video
    bench_sketch_still
    bench_sketch_scenes
    bench_sketch_scaling
}
