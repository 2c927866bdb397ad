# Completion for approxmatch. Options and their choices come from --help, so they are never stale.
_approxmatch() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    local command=("${COMP_WORDS[1]}")
    [[ ${command[0]} == index ]] && command+=("${COMP_WORDS[2]}")
    if ((COMP_CWORD == 1)); then
        words="search local overlap amplicon demux trim index strategies --help --version"
    elif ((COMP_CWORD == ${#command[@]})); then
        words="build add remove compact check info"
    elif [[ $previous == --strategy ]]; then
        words=$("$1" strategies | cut -f 1)
    elif [[ $current == -* ]]; then
        words=$("$1" "${command[@]}" --help 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p')
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        words=$("$1" "${command[@]}" --help 2>/dev/null | sed -nE "s/^  $previous ([a-z0-9]+\|[a-z0-9|-]+).*/\1/p" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _approxmatch approxmatch
