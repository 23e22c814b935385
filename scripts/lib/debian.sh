# shellcheck shell=bash
# Gets Debian packages: installed on the system, or unpacked from another suite into $DEPS.

say() { echo "vkfeat: $*" >&2; }
die() { say "$*"; exit 2; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

require_debian() {
    command -v apt-get >/dev/null ||
        die "the scripts need Debian 12 or 13; elsewhere, build with CMake (docs/building.md)"
}

install_packages() {
    local package missing=()
    require_debian
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing ${missing[*]}"
    as_root apt-get -qq update >&2 || say "apt-get update reported errors; trying to install anyway"
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null ||
        die "could not install ${missing[*]}"
}

# The machine's own mirror, so that proxies and local mirrors keep working.
debian_mirror() {
    # shellcheck disable=SC2016  # apt expands $(REPO_URI)
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# unpack_packages DIRECTORY "SUITE..." APT-ARGUMENTS...
# Runs apt with private state and an empty status file: the system stays untouched.
unpack_packages() {
    local tree=$1 suites=$2 suite mirror deb state
    shift 2
    mirror=$(debian_mirror)
    if [ -z "$mirror" ]; then
        as_root apt-get -qq update >&2 || true
        mirror=$(debian_mirror)
    fi
    [ -n "$mirror" ] || die "apt's configuration names no Debian mirror"

    state=$DEPS/apt
    mkdir -p "$state"/{lists/partial,archives/partial,empty} "$tree"
    rm -f "$state"/archives/*.deb
    : >"$state/status"
    for suite in $suites; do
        echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
    done >"$state/sources.list"
    local apt=(apt-get -qq -y --no-install-recommends
        -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/empty"
        -o "Dir::Etc::PreferencesParts=$state/empty" -o "Dir::State::Lists=$state/lists"
        -o "Dir::State::status=$state/status" -o "Dir::Cache=$state"
        -o "Dir::Cache::archives=$state/archives" -o "APT::Get::List-Cleanup=false"
        -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=true
        -o "APT::Default-Release=${suites%% *}")
    "${apt[@]}" update >&2 || die "could not read the package lists of $suites"
    (cd "$state/archives" && "${apt[@]}" "$@" >/dev/null) || die "could not get '$*' from $suites"
    for deb in "$state"/archives/*.deb; do dpkg-deb -x "$deb" "$tree"; done
    rm -f "$state"/archives/*.deb
}
