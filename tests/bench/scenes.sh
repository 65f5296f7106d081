# shellcheck shell=bash disable=SC2034,SC2153,SC2154 # scripts/bench and its sections share variables
# The sections of scripts/bench that measure scenes and models.

readonly SCENES=(solids boxes particles lines terrain)
declare -A scene_seconds

# Its first run may fetch p5.js.
warm_up_p5() {
    measure_peer 1 p5-oracle thumbnail.txt -o peer.png
}

# p5.js needs about a second for a frame of boxes.txt, so it draws a quarter of them. The others
# are counted at the same rate, less the time that starting up takes.
measure_p5_in_part() {
    local start_up part=$((FRAMES / 4 + 2))
    sed "s/^frames($FRAMES)/frames(1)/" "$1" >part.txt
    measure 1 p5-oracle part.txt -o peer.mp4
    start_up=$seconds
    sed "s/^frames($FRAMES)/frames($part)/" "$1" >part.txt
    measure 1 p5-oracle part.txt -o peer.mp4
    seconds=$(calculate %.4f "$start_up + ($seconds - $start_up) * ($FRAMES - 1) / ($part - 1)")
}

bench_scenes() {
    local name ours peak floor ratios=()
    warm_up_p5
    table 'Scene to MP4, in milliseconds a frame:' Scene p5render 'x264 alone' p5.js 'Times p5.js' MB
    for name in "${SCENES[@]}"; do
        measure "$RUNS" p5render "$name.txt" -o out.mp4 --stats
        ours=$seconds peak=$megabytes scene_seconds[$name]=$seconds
        grep '^{' stderr >"$name.json"
        measure_x264 out.mp4
        floor=$seconds
        if [[ $name == boxes && $PEERS != no ]]; then
            measure_p5_in_part "$name.txt"
        else
            measure_peer 1 p5-oracle "$name.txt" -o peer.mp4
        fi
        ratios+=("$(ratio "$seconds" "$ours")")
        row "$name" "$(per_frame "$ours")" "$(per_frame "$floor")" "$(per_frame "$seconds")" \
            "${ratios[-1]}" "$peak"
    done
    row 'Geometric mean' '' '' '' "$(geometric_mean "${ratios[@]}")" ''
    stage_table Scene "${SCENES[@]}"
}

# The older name of that section.
bench_video() {
    bench_scenes
}

bench_png() {
    local name video sample
    table 'A PNG sequence against the MP4, in milliseconds a frame:' \
        Scene PNG MP4 Ratio "Bytes against libpng's default"
    for name in "${SCENES[@]}"; do
        measure "$RUNS" p5render "$name.txt" -o out.mp4
        video=$seconds
        measure "$RUNS" p5render "$name.txt" -o 'frames/%04d.png'
        sample=(frames/*1.png)
        row "$name" "$(per_frame "$seconds")" "$(per_frame "$video")" \
            "$(ratio "$seconds" "$video")" \
            "$(ratio "$(cat "${sample[@]}" | wc -c)" "$(libpng-bytes "${sample[@]}")")"
        rm -r frames
    done
}

# measure_f3d RUNS MODEL SIDE: with its X server running already, and its caches warm.
measure_f3d() {
    local server display command=(f3d "$2" --output f3d.png --resolution "$3,$3")
    exec {server}< <(exec Xvfb -displayfd 1 -nolisten tcp -screen 0 1024x768x24 2>/dev/null)
    x_server=$!
    read -ru "$server" display
    DISPLAY=:$display measure 1 "${command[@]}"
    DISPLAY=:$display measure "$1" "${command[@]}"
    kill "$x_server"
    x_server=''
}

# thumbnail_rows INPUT MODEL SIDE: p5render on INPUT, then f3d on MODEL. Sets `ours`, in seconds.
thumbnail_rows() {
    local runs=$((3 * RUNS))
    measure "$runs" p5render "$1" -o out.png
    ours=$seconds
    row p5render "$(figure %.3f "$ours")" 1 "$megabytes"
    # shellcheck disable=SC2016 # a new folder for each run
    measure "$runs" sh -c 'MESA_SHADER_CACHE_DIR=$(mktemp -d -p "$PWD") exec "$@"' - \
        p5render "$1" -o out.png
    row 'p5render, cold shader cache' "$(figure %.3f "$seconds")" "$(ratio "$seconds" "$ours")" \
        "$megabytes"
    measure_f3d "$runs" "$2" "$3"
    row f3d "$(figure %.3f "$seconds")" "$(ratio "$seconds" "$ours")" "$megabytes"
}

bench_thumbnail() {
    local ours
    warm_up_p5
    table "\`thumbnail.txt\`, a model at 256 by 256:" Program Seconds "Times p5render's" MB
    thumbnail_rows thumbnail.txt ../conformance/assets/knot.obj 256
    measure_peer "$RUNS" p5-oracle thumbnail.txt -o peer.png
    row p5.js "$(figure %.3f "$seconds")" "$(ratio "$seconds" "$ours")" ''
}

bench_scaling() {
    local short
    short=$(duration_of "$FRAMES / 4")
    scaling_table
    scaling_row shapes crowd.txt --set count=500 count=5000 --duration "$short"
    scaling_row frames solids.txt --duration "$(duration_of "$FRAMES")" \
        "$(duration_of "10 * $FRAMES")"
    scaling_row pixels solids.txt --scale 1 3.1625 --duration "$short"
}

bench_seeking() {
    local whole
    table "The last frame of \`boxes.txt\`, in seconds:" 'Whole, to MP4' Alone Ratio
    measure "$RUNS" p5render boxes.txt -o out.mp4
    whole=$seconds
    measure "$RUNS" p5render boxes.txt -o out.png --frames "$FRAMES"
    row "$(figure %.2f "$whole")" "$(figure %.2f "$seconds")" "$(ratio "$seconds" "$whole")"
}

bench_models() {
    local format ours peak
    table 'A million triangles to a thumbnail of 512 by 512, in seconds:' \
        Format p5render f3d Ratio MB "f3d's MB"
    for format in stl obj; do
        torus "$format" >"torus.$format"
        measure "$RUNS" p5render "torus.$format" -o out.png
        ours=$seconds peak=$megabytes
        measure_f3d "$RUNS" "torus.$format" 512
        row "${format^^}" "$(figure %.2f "$ours")" "$(figure %.2f "$seconds")" \
            "$(ratio "$seconds" "$ours")" "$peak" "$megabytes"
    done
    bench_materials
}

bench_materials() {
    local ours
    cp "$root"/tests/bench/ball/* .
    ball-buffer >ball.bin
    measure 1 p5render maps.txt -o 'map%d.jpg'
    measure 1 p5render ball.gltf -o out.png
    table 'A PBR model with four JPEGs of 2048 by 2048, to a thumbnail of 512 by 512:' \
        Program Seconds "Times p5render's" MB
    thumbnail_rows ball.gltf ball.gltf 512
}

bench_batch() {
    batch_table thumbnail.txt
    uploads_table ../conformance/assets/knot.stl
}

bench_polygons() {
    printf '\n%s\n\n' 'Tessellating one polygon, in milliseconds of processor time:'
    tessellate
}
