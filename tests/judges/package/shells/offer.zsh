# Usage: zsh offer.zsh ROOT LINE
# Prints what zsh offers at the end of the line, when it also looks in its usual folders under ROOT.
# It completes only at a terminal, so a second zsh runs in one, and has the line typed.
root=$1 line=$2

cat >$HOME/.zshrc <<'END'
fpath=($ROOT$^fpath $fpath)
autoload -U compinit
compinit -u
zstyle ':completion:*' list-grouped false

insert_all_matches() {
  _main_complete
  compstate[insert]=all
  match_count=$compstate[nmatches]
}
zle -C insert-all-matches complete-word insert_all_matches

save_matches_and_exit() {
  local -r earlier_words=${BUFFER% *}
  zle insert-all-matches
  local -a matches
  ((match_count == 0)) || matches=(${=${BUFFER#$earlier_words}})
  print -l -- ${${(Q)matches%=}#*=} >$HOME/matches
  exit
}
zle -N save_matches_and_exit
bindkey '\t' save_matches_and_exit
END

zmodload zsh/zpty
rm -f $HOME/matches
export ROOT=$root ZDOTDIR=$HOME TERM=vt100
zpty terminal zsh --interactive --no-globalrcs
zpty -w -n terminal $line$'\t'
zpty -r terminal >/dev/null
cat $HOME/matches
