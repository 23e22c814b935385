# shellcheck shell=bash
# Bash completion for vkfeat. Options and names come from the program, so they cannot go stale.

# Case names, one dotted part at a time.
_vkfeat_cases() {
    "$1" --list 2>/dev/null | awk -v typed="$2" 'index($0, typed) == 1 {
        dot = index(substr($0, length(typed) + 1), ".")
        name = dot ? substr($0, 1, length(typed) + dot - 1) : $0
        if (!seen[name]++) print name
    }'
}

_vkfeat_features() { "$1" coverage 2>/dev/null | awk 'NR > 1 && /^[a-z]/ { print $1 }'; }

_vkfeat() {
    local program=$1 typed=$2 previous=$3 words='' paths=''
    [ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    case $previous in
    --caselist | --baseline | --skips | --flakes | --junit) paths=-f ;;
    --output) paths=-d ;;
    --jobs | --timeout | --memory-budget | --shard | --repeat | --area) ;;
    --device) words=$("$program" --list-devices 2>/dev/null | cut -d: -f1) ;;
    --require) words=$(_vkfeat_features "$program") ;;
    --profile) words=$("$program" --list profiles 2>/dev/null | cut -d. -f2 | uniq) ;;
    *)
        case $typed:${COMP_WORDS[1]} in
        -*) words=$("$program" --help | awk '/^  --/ { print $1 }') ;;
        *:merge | *:diff) if [ "$COMP_CWORD" = 1 ]; then words=$typed; else paths=-f; fi ;;
        *:coverage) words="coverage $(_vkfeat_features "$program")" ;;
        *) words=$(_vkfeat_cases "$program" "$typed") ;;
        esac
        [ "$COMP_CWORD" != 1 ] || words+=" merge diff coverage"
        ;;
    esac
    if [ -n "$paths" ]; then
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen "$paths" -- "$typed")
    else
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed" | sort -u)
    fi
}

complete -F _vkfeat vkfeat
