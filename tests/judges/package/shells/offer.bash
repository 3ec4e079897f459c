#!/usr/bin/env bash
# Usage: offer.bash ROOT LINE
# Prints what Bash offers at the end of the line. It splits the words and adds files as Bash would.
# shellcheck source=/dev/null
source "$1/usr/share/bash-completion/completions/icelcd"

offers_files=true
# shellcheck disable=SC2317 # The completion calls it.
compopt() {
  [[ $* != '+o default' ]] || offers_files=false
}

read -ra COMP_WORDS <<<"${2//=/ = }"
[[ $2 != *' ' ]] || COMP_WORDS+=('')
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
COMPREPLY=()
_icelcd
if ((${#COMPREPLY[@]} == 0)) && $offers_files; then
  mapfile -t COMPREPLY < <(compgen -f -- "${COMP_WORDS[COMP_CWORD]}")
fi
printf '%s\n' "${COMPREPLY[@]}"
