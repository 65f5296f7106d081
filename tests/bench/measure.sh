# shellcheck shell=bash disable=SC2034,SC2154 # scripts/bench and its sections share variables
# Timing commands and printing tables, for scripts/bench.

readonly LONG_RUN_SECONDS=2

# measure RUNS COMMAND...: sets $seconds to the median and $megabytes to the peak. A long run
# varies little, and is not repeated.
measure() {
    local start times=()
    while ((${#times[@]} < $1)); do
        start=$EPOCHREALTIME
        /usr/bin/time -f %M -o kilobytes "${@:2}" >stdout 2>stderr || { cat stderr >&2 && exit 1; }
        times+=("$(calculate %.4f "$EPOCHREALTIME - $start")")
        ((${times[0]%.*} < LONG_RUN_SECONDS)) || break
    done
    seconds=$(printf '%s\n' "${times[@]}" | sort -g | sed -n "$(((${#times[@]} + 1) / 2))p")
    megabytes=$(($(<kilobytes) / 1024))
}

# As measure, but $seconds is empty if the peers are left out.
measure_peer() {
    seconds=''
    [[ $PEERS == no ]] || measure "$@"
}

# measure_x264 VIDEO: the encoder alone, on frames that are converted already.
measure_x264() {
    local options
    read -ra options <"$root/scripts/oracle/x264-options"
    ffmpeg -v error -y -i "$1" frames.y4m
    measure 1 ffmpeg -y -i frames.y4m "${options[@]}" floor.mp4
    rm frames.y4m
}

calculate() {
    awk "BEGIN { printf \"$1\", $2 }"
}

# The next four leave a cell empty where a time is.

# figure FORMAT NUMBER
figure() {
    [[ -z $2 ]] || calculate "$1" "$2"
}

per_frame() {
    [[ -z $1 ]] || calculate %.1f "1000 * $1 / $FRAMES"
}

ratio() {
    [[ -z $1 ]] || calculate %.2f "$1 / $2"
}

geometric_mean() {
    awk '{ for (i = 1; i <= NF; i++) sum += log($i); if (NF) printf "%.2f", exp(sum / NF) }' <<<"$*"
}

# How many seconds so many frames last, for --duration.
duration_of() {
    calculate %g "$1 / 60"
}

row() {
    printf '| %s ' "$@"
    echo '|'
}

# table CAPTION HEADING...
table() {
    printf '\n%s\n\n' "$1"
    row "${@:2}"
    printf '| --- %.0s' "${@:2}"
    echo '|'
}

# stage_table KIND NAME...: from the output of --stats in each NAME.json.
stage_table() {
    local name cells
    table 'Processor time by stage, summed over threads, in milliseconds a frame:' \
        "$1" 'Draw calls' Total Evaluate Rasterise Convert Encode
    for name in "${@:2}"; do
        mapfile -t cells < <(jq '.frames as $n | (.draw_calls / $n * 10 | round / 10),
            (.processor_seconds | .total, .evaluate, .rasterize, .convert, .encode
                | . / $n * 10000 | round / 10)' "$name.json")
        row "$name" "${cells[@]}"
    done
}

scaling_table() {
    table 'Ten times the work, to MP4:' 'Ten times the' Runs Seconds Ratio MB
}

# scaling_row WHAT INPUT FLAG SMALL LARGE [FLAG...]
scaling_row() {
    local small small_peak
    measure "$RUNS" p5render "$2" -o out.mp4 "$3" "$4" "${@:6}"
    small=$seconds small_peak=$megabytes
    measure 1 p5render "$2" -o out.mp4 "$3" "$5" "${@:6}"
    row "$1" "\`$2 $3 $4\`, \`$5\`" "$(calculate '%.2f, %.2f' "$small, $seconds")" \
        "$(ratio "$seconds" "$small")" "$small_peak, $megabytes"
}

# batch_table INPUT: the worker, with one process and with two.
batch_table() {
    local jobs count=$((5 * FRAMES))
    seq "$count" | jq -c --arg input "$1" '{ id: ., $input, output: "jobs/\(.).png" }' >jobs.jsonl
    mkdir -p jobs
    table "A batch of $count jobs of \`$1\`:" "\`--jobs\`" 'Jobs a second' 'MB, a process'
    for jobs in 1 2; do
        measure "$RUNS" p5render batch jobs.jsonl --jobs "$jobs"
        row "$jobs" "$(calculate %.0f "$count / $seconds")" "$megabytes"
    done
}

# uploads_table MODEL: each job has a copy of the model, in a root of its own.
uploads_table() {
    local mode id jobs count=$((5 * FRAMES)) cells=()
    for id in $(seq "$count"); do install -D -m 644 "$1" "uploads/$id/${1##*/}"; done
    seq "$count" | jq -c --arg name "${1##*/}" '{ id: ., root: "uploads/\(.)", size: "256x256",
        input: "uploads/\(.)/\($name)", output: "uploads/\(.).png" }' >uploads.jsonl
    head -n $((count / 20 + 2)) uploads.jsonl >few.jsonl
    table "Thumbnails of \`${1##*/}\`, each with its own root, in jobs a second:" \
        "\`--sandbox\`" "\`--jobs 1\`" "\`--jobs 2\`"
    for mode in off:uploads required:uploads fresh:few; do
        count=$(wc -l <"${mode#*:}.jsonl") cells=()
        for jobs in 1 2; do
            measure "$RUNS" p5render batch "${mode#*:}.jsonl" --jobs "$jobs" --sandbox "${mode%:*}"
            cells+=("$(calculate %.0f "$count / $seconds")")
        done
        row "${mode%:*}" "${cells[@]}"
    done
}
