# shellcheck shell=bash
# Runs the examples of README.md and docs/, from the top of each page down, in one folder a page.
#
#   ```js             a scene; its first frame must draw, with no warning
#   ```sh             commands, which must all succeed
#   ```text           lines that the commands above it must have printed, apart from timings
#   ```yaml           a CI workflow
#   ```LANGUAGE NAME  a file, saved for the blocks below, one of which must name it; so is a block
#                     whose first line is the comment "// NAME"
#
# The folder starts with scenes/, scripts/, slide.gltf and the files of tests/conformance/assets/.
# Commands that change the machine or need others (make, sudo, git, parallel and scripts/) are run
# by the tests in tests/system/. Here the targets and files that they name must exist, and what they
# ask of the container image is asked of this tree's program.

check_set_up_commands() {
    local target script arguments
    while read -r target; do
        expect grep -qE "^$target:" "$ROOT/Makefile"
    done < <(sed -nE 's/^(sudo )?make ([a-z][a-z0-9-]*).*/\2/p' "$1")
    while read -r script; do
        expect_file "$script"
    done < <(grep -oE '\bscripts/[[:alnum:]/-]+' "$1")
    while read -r arguments; do
        expect_status 0 bash -c "p5render $arguments"
    done < <(sed -nE 's/.*podman run .* p5render //p' "$1")
}

without_timings() {
    sed -E 's/"seconds": [0-9.]+//' "$@"
}

check_printed_lines() {
    local line
    without_timings "$STDOUT" "$STDERR" >"$TMPDIR/printed"
    while IFS= read -r line; do
        expect grep -qxF -e "$line" "$TMPDIR/printed"
    done < <(without_timings "$1")
}

# check_block LANGUAGE FILE BELOW, where BELOW is the code that follows on the page.
check_block() {
    local language=$1 file=$2 below=$3
    case $language:$file in
    js:*.txt)
        expect_status 0 p5render "$file" --frames 1 -o "$TMPDIR/frame.png"
        expect_no_stderr 'warning: '
        ;;
    sh:*)
        if grep -qE '^(make|sudo|git|parallel) |^make$|^scripts/' "$file"; then
            check_set_up_commands "$file"
        else
            expect_status 0 bash -eo pipefail "$file"
        fi
        ;;
    text:*) check_printed_lines "$file" ;;
    yaml:*)
        expect grep -q 'podman run .* p5render ' "$file"
        check_set_up_commands "$file"
        ;;
    javascript:server.mjs) expect grep -q server.mjs "$ROOT/tests/cli/sandbox.sh" ;; # it runs there
    *) expect_contains "$below" "$file" ;;
    esac
}

# Prints the anchor that GitHub gives to each heading of a page.
anchors() {
    awk '/^```/ { inside = !inside } !inside && sub(/^#+ /, "") { print tolower($0) }' "$1" |
        sed -E 's/[^[:alnum:] _-]//g; s/ /-/g'
}

check_links() {
    local page=$1 path anchor target
    while IFS='#' read -r path anchor; do
        target=$(dirname "$page")/${path:-$(basename "$page")}
        expect test -e "$target"
        [[ -z $anchor ]] || expect grep -qxF -e "$anchor" <(anchors "$target")
    done < <(grep -oP '(\]\(|<img src=")\K(?!https?:)([\w./-]+\.\w+)?(#[^)]+)?(?=[)"])' "$page")
}

# code_below PAGE LINE
code_below() {
    awk -v line="$2" '/^```/ { inside = !inside; next } inside && NR > line' "$1"
}

check_examples() {
    local page=$1 lines line number=0 start=0 language name text
    cp -r "$ROOT"/{scenes,scripts,tests/conformance/assets/*,tests/scenes/models/slide.gltf} .
    mapfile -t lines <"$page"
    for line in "${lines[@]}"; do
        number=$((number + 1))
        if [[ $line != '```'* ]]; then
            text+=$line$'\n'
        elif ((start == 0)); then
            read -r language name <<<"${line#'```'}"
            start=$number text=''
        else
            [[ -n $name || ! $text =~ ^//\ ([[:alnum:]_/-]+\.[a-z]+)[:$'\n'] ]] ||
                name=${BASH_REMATCH[1]}
            : "${name:=line-$start.${language/%js/txt}}"
            mkdir -p "$(dirname "$name")"
            printf '%s' "$text" >"$name"
            check_block "$language" "$name" "$(code_below "$page" "$number")"
            start=0
        fi
    done
    expect_equal 0 "$start"
}

test_links_lead_to_files_and_headings() {
    local page
    for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
        check_links "$page"
    done
}

test_the_readme_lists_every_page() {
    local page
    for page in "$ROOT"/docs/*.md; do
        expect grep -qF "(${page#"$ROOT"/})" "$ROOT/README.md"
    done
}

# These test the pages. Other tests take the same features through the sanitizers, in fewer frames.
# The only block of architecture.md is a diagram.
for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
    [[ $page == */architecture.md ]] ||
        eval "test_$(basename "$page" .md)_unsanitized() { check_examples '$page'; }"
done
