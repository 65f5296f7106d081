# shellcheck shell=bash
# scripts/packages, on the systems that it knows and on others.

# packages_on 'LINE OF os-release' ARGUMENT...
packages_on() {
    echo "$1" >os-release
    OS_RELEASE=$PWD/os-release "$ROOT/scripts/packages" "${@:2}"
}

test_each_known_release_has_its_own_names_unsanitized() {
    expect_contains "$(packages_on VERSION_CODENAME=bookworm list sanitize)" libclang-rt-14-dev
    expect_contains "$(packages_on VERSION_CODENAME=trixie list sanitize)" libclang-rt-19-dev
    expect_contains "$(packages_on UBUNTU_CODENAME=noble list sanitize)" libclang-rt-18-dev
    expect_status 2 packages_on VERSION_CODENAME=trixie list absent
}

test_another_system_is_told_only_what_it_lacks_unsanitized() {
    expect_status 0 packages_on ID=other install build
    expect_no_stderr

    cp -L "$(pkg-config --variable=pcfiledir egl)/egl.pc" .
    PKG_CONFIG_LIBDIR=$PWD PKG_CONFIG_PATH='' expect_status 0 packages_on ID=other install build
    expect_stderr 'library raqm'
    expect_stderr '(libraqm-dev in Debian)'
    expect_no_stderr libegl-dev
}
