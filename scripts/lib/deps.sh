# shellcheck shell=bash
# Builds the folders under .deps: a Vulkan SDK, the software drivers and the validation layer.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
DEPS=${VKFEAT_DEPS:-$ROOT/.deps}
SOFTWARE_DRIVERS=(lavapipe-22 lavapipe-25 lavapipe-26 swiftshader)
# In a virtual machine, page faults take much of the time of short-lived compilers.
HUGE_PAGES=glibc.malloc.hugetlb=1
# shellcheck source=scripts/lib/debian.sh
. "$ROOT/scripts/lib/debian.sh"

# once NAME FUNCTION ARGUMENTS...: fills $DEPS/NAME; an interrupted attempt starts again.
once() {
    local directory=$DEPS/$1
    [ ! -e "$directory/.complete" ] || return 0
    say "fetching $1 into $directory"
    shift
    rm -rf "$directory"
    mkdir -p "$directory"
    "$@" "$directory"
    touch "$directory/.complete"
}

library_dir() { echo "$1/usr/lib/$(gcc -print-multiarch)"; }

dynamic_linker() { find "$(library_dir "$1")" -maxdepth 1 -name 'ld-linux*.so*' -print -quit; }

# write_launcher FILE TREE [PROGRAM]: starts a program on the C library inside TREE.
write_launcher() {
    printf '#!/bin/sh\nexec "%s" --library-path "%s" %s "$@"\n' \
        "$(dynamic_linker "$2")" "$(library_dir "$2")" "${3:+\"$3\"}" >"$1"
    chmod +x "$1"
}

write_icd_manifest() {
    printf '{"file_format_version": "1.0.0", "ICD": {"library_path": "%s", "api_version": "%s"}}\n' \
        "$2" "$3" >"$1"
}

# Debian 12's headers and glslang are too old, so Debian 13's are laid out as an SDK.
make_sdk() {
    local sdk=$1 tool
    unpack_packages "$sdk/tree" trixie install --download-only libvulkan-dev glslang-tools spirv-tools \
        spirv-headers
    mkdir -p "$sdk"/{bin,include,share}
    mv "$sdk"/tree/usr/include/{vulkan,vk_video,spirv} "$sdk/include" 2>/dev/null ||
        [ -d "$sdk/include/vulkan" ] || die "libvulkan-dev holds no headers"
    mv "$sdk/tree/usr/share/vulkan" "$sdk/share"
    for tool in glslang spirv-as spirv-dis spirv-val; do
        write_launcher "$sdk/bin/$tool" "$sdk/tree" "$sdk/tree/usr/bin/$tool"
    done
}

# make_lavapipe "SUITE..." API-VERSION DIRECTORY
make_lavapipe() {
    local driver=$3 libraries
    unpack_packages "$driver/tree" "$1" install --download-only mesa-vulkan-drivers
    libraries=$(library_dir "$driver/tree")
    write_icd_manifest "$driver/icd.json" "$libraries/libvulkan_lvp.so" "$2"
    if [[ $1 == trixie* && $(getconf GNU_LIBC_VERSION) < "glibc 2.41" ]]; then
        write_launcher "$driver/launcher" "$driver/tree"
        return
    fi
    # The process already holds the system's C and C++ libraries; the rest come from the tree.
    rm -f "$libraries"/lib{c,m,dl,rt,pthread,stdc++,gcc_s}.so*
    patchelf --force-rpath --set-rpath "$libraries" "$libraries/libvulkan_lvp.so"
}

# Chromium ships SwiftShader, a current validation layer and a mock driver.
make_chromium() {
    local directory=$1
    unpack_packages "$directory/tree" bookworm download chromium-common
    mv "$directory"/tree/usr/lib/chromium/lib{vk_swiftshader,VkICD_mock_icd,VkLayer_khronos_validation}.so \
        "$directory" || die "chromium-common no longer holds SwiftShader and the validation layer"
    rm -rf "$directory/tree"
    mkdir "$directory/layers"
    cat >"$directory/layers/validation.json" <<JSON
{"file_format_version": "1.2.0", "layer": {
  "name": "VK_LAYER_KHRONOS_validation", "type": "GLOBAL", "description": "Khronos validation",
  "library_path": "$directory/libVkLayer_khronos_validation.so",
  "api_version": "1.4.309", "implementation_version": "1",
  "instance_extensions": [{"name": "VK_EXT_debug_utils", "spec_version": "1"},
                          {"name": "VK_EXT_layer_settings", "spec_version": "2"},
                          {"name": "VK_EXT_validation_features", "spec_version": "2"}]}}
JSON
}

# make_chromium_driver LIBRARY API-VERSION DIRECTORY
make_chromium_driver() { write_icd_manifest "$3/icd.json" "$DEPS/chromium/$1" "$2"; }

need_build_tools() {
    install_packages gcc libc6-dev cmake ninja-build pkg-config python3 libvulkan1 libjansson-dev \
        libstb-dev libcmocka-dev patchelf debian-archive-keyring
    once sdk make_sdk
}

need_validation_layer() { once chromium make_chromium; }

need_driver() {
    case $1 in
    lavapipe-22) once "$1" make_lavapipe bookworm 1.3.230 ;;
    lavapipe-25) once "$1" make_lavapipe "bookworm-backports bookworm" 1.4.305 ;;
    lavapipe-26) once "$1" make_lavapipe "trixie-backports trixie" 1.4.309 ;;
    swiftshader) need_validation_layer && once "$1" make_chromium_driver libvk_swiftshader.so 1.3.0 ;;
    mock) need_validation_layer && once "$1" make_chromium_driver libVkICD_mock_icd.so 1.4.309 ;;
    *) die "unknown driver '$1'; choose one of: ${SOFTWARE_DRIVERS[*]}" ;;
    esac
}

# build_project DIRECTORY TARGET [CMAKE-ARGUMENTS...]: quiet unless it fails.
build_project() {
    local directory=$1 target=$2 log
    shift 2
    mkdir -p "$directory"
    log=$directory/build.log
    [ -x "$directory/runner" ] || say "building $directory/runner"
    [ -e "$directory/CMakeCache.txt" ] || set -- -G Ninja "$@"
    {
        if [ $# -gt 0 ]; then VULKAN_SDK=$DEPS/sdk cmake -S "$ROOT" -B "$directory" "$@"; fi &&
            GLIBC_TUNABLES=$HUGE_PAGES cmake --build "$directory" --target "$target"
    } >"$log" 2>&1 || {
        cat "$log" >&2
        die "the build failed"
    }
}
