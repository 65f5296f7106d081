# shellcheck shell=bash
# What the Makefile promises to those who install. tests/system/install.sh tries it on a new system.

test_install_and_uninstall_unsanitized() {
    local place=(DESTDIR="$PWD/a stage" PREFIX=/opt/p5) share='a stage/opt/p5/share'
    unset MAKEFLAGS
    expect_status 0 make -C "$ROOT" install "${place[@]}"
    expect_status 0 'a stage/opt/p5/bin/p5render' --version
    expect_status 0 man --warnings -l "$share/man/man1/p5render.1"
    expect_stdout --shard
    expect_no_stderr
    expect bash -n "$share/bash-completion/completions/p5render"
    expect zsh -n "$share/zsh/site-functions/_p5render"
    expect_status 0 make -C "$ROOT" uninstall "${place[@]}"
    expect_files
}

test_make_stops_early_without_the_libraries_unsanitized() {
    unset MAKEFLAGS
    PKG_CONFIG_LIBDIR=$PWD expect_status 2 make -C "$ROOT" BUILD="$PWD/build"
    expect_stderr 'Packages are missing'
    expect_no_stderr 'No such file'
}
