# shellcheck shell=bash
# Lavapipe's baselines are named after Mesa's version, which moves with Debian.

# nearest_lavapipe_baseline FOLDER VERSION
nearest_lavapipe_baseline() {
    local folder=$1 version=$2 nearest
    nearest=$(find "$folder" -name 'lavapipe-*.csv' -printf '%f\n' |
        awk -F '[-.]' -v version="$version" '
            BEGIN { split(version, part, "."); wanted = part[1] * 10000 + part[2] * 100 + part[3] }
            { gap = ($2 * 10000 + $3 * 100 + $4 - wanted) ^ 2 }
            NR == 1 || gap < least { least = gap; nearest = $0 }
            END { print nearest }')
    [ -z "$nearest" ] || [ "$nearest" = "lavapipe-$version.csv" ] ||
        say "lavapipe $version has no baseline; using the nearest, $nearest"
    echo "$folder/${nearest:-lavapipe-$version.csv}"
}
