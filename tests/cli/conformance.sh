# shellcheck shell=bash
# Every conformance scene again, one after another in a worker: nothing may pass from job to job.
# This is also how the sanitizers see them, as starting a process costs those more than drawing.

check_folder() {
    local scene
    cp -r "$ROOT/tests/conformance" .
    cd conformance || return
    jq -nc '$ARGS.positional[] | { input: ., output: "\(.).got.png" }' --args "$1"/*.txt >jobs.jsonl
    expect_status 0 p5render batch jobs.jsonl
    for scene in "$1"/*.txt; do expect_similar "${scene%.txt}.png" "$scene.got.png"; done
}

for folder in "$ROOT"/tests/conformance/*/; do
    name=$(basename "$folder")
    [[ $name == assets ]] || eval "test_$name""_in_one_worker() { check_folder $name; }"
done
