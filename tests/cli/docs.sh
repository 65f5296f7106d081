# shellcheck shell=bash
# Runs the examples of README.md and docs/, from the top of each page down, in one folder a page.
#
#   ```js             a scene; its first frame must draw, with no warning
#   ```sh             commands, which must all succeed
#   ```LANGUAGE NAME  any block is also saved as NAME, for the blocks below; so is one whose first
#                     line is the comment "// NAME"
#
# The folder starts with scenes/, scripts/, build/p5render and the files of
# tests/conformance/assets/. Commands that change the machine or need others (make, sudo, git,
# parallel and scripts/) are left to `make test-install` and `make test-cluster`.

check_set_up_commands() {
    local target
    while read -r target; do
        expect grep -qE "^$target:" "$ROOT/Makefile"
    done < <(sed -nE 's/^(sudo )?make ([a-z][a-z-]*).*/\2/p' "$1")
}

check_block() {
    local language=$1 name=$2 text=$3 line=$4
    [[ -n $name || ! $text =~ ^//\ ([[:alnum:]_/-]+\.[a-z]+)[:$'\n'] ]] || name=${BASH_REMATCH[1]}
    : "${name:=line-$line.${language/js/txt}}"
    mkdir -p "$(dirname "$name")"
    printf '%s' "$text" >"$name"
    if [[ $language == js && $name == *.txt ]]; then
        expect_status 0 p5render "$name" --frames 1 -o "$TMPDIR/frame.png"
        expect_no_stderr 'warning: '
    elif [[ $language == sh ]] && grep -qE '^(make|sudo|git|parallel) |^make$|^scripts/' "$name"; then
        check_set_up_commands "$name"
    elif [[ $language == sh ]]; then
        expect_status 0 bash -eo pipefail "$name"
    fi
}

check_links() {
    local link
    while read -r link; do
        expect test -e "$(dirname "$1")/$link"
    done < <(grep -oP '\]\(\K(?!https?:)[^)#]+\.\w+(?=[)#])' "$1")
}

check_page() {
    local page=$ROOT/$1 line number=0 start=0 language name text
    cp -r "$ROOT/scenes" "$ROOT/scripts" "$ROOT"/tests/conformance/assets/* .
    mkdir build
    ln -s "$(command -v p5render)" build/
    check_links "$page"
    while IFS= read -r line; do
        number=$((number + 1))
        if [[ $line != '```'* ]]; then
            text+=$line$'\n'
        elif ((start == 0)); then
            read -r language name <<<"${line#'```'}"
            start=$number text=''
        else
            check_block "$language" "$name" "$text" "$start"
            start=0
        fi
    done <"$page"
    expect_equal 0 "$start"
}

# These test the pages. Other tests take the same features through the sanitizers, in fewer frames.
for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
    eval "test_$(basename "$page" .md)_unsanitized() { check_page '${page#"$ROOT"/}'; }"
done
