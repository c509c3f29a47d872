#!/usr/bin/env zsh
# Presses Tab in a real zsh, and checks that it offers what the completion for bash does.
# usage: completion.zsh WHITTLE
set -eu
program=$1 sources=${0:A:h}/../../src/cli
work=$(mktemp -d)
trap 'zpty -d shell; rm -rf $work' EXIT
cp $sources/completion.zsh $work/_whittle
mkdir $work/folder
touch $work/folder/crash.c

# Tab puts all matches on the line, and the line is then given to a function that prints its words.
cat >$work/.zshrc <<RC
fpath=(${(q)work} \$fpath)
cd ${(q)work}/folder
autoload -U compinit && compinit -u -D
zle -C all complete-word _generic && zstyle ':completion:all:*' completer _all_matches _complete
zstyle ':completion:all:*' insert true
show() { print -r -- "<<" \$@ ">>" }
shown() { BUFFER="show \$BUFFER"; zle accept-line }
zle -N shown && bindkey '^I' all '^B' shown
PS1='ready> '
RC
zmodload zsh/zpty
zpty shell env ZDOTDIR=${(q)work} TERM=dumb zsh -d -i

offered() {
  zpty -r shell reply '*ready> *'
  zpty -w -n shell "${(q)program} $1"$'\t\C-b'
  zpty -r shell reply '*<< * >>'
  reply=(${=${${reply##*<< }% >>}})
  shift $2 reply
}

offered_by_bash() {
  bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _whittle; echo "${COMPREPLY[@]}"' \
    $sources/completion.bash $program "$@"
}

expect() {
  local -a wanted=(${=1})
  [[ $#wanted -gt 0 && "${(j: :)${(@o)reply}}" == "${(j: :)${(@o)wanted}}" ]] && return
  print -r -- "zsh offers: $reply"$'\n'"wanted: $wanted"
  exit 1
}

for flag in --strategy --minimizer --input-as --effort --expect-signal --lang; do
  offered "$flag " 2
  expect "$(offered_by_bash $flag '')"
done
offered --max-t 1
expect "$(offered_by_bash --max-t)"
offered --minimizer=wp 1
expect --minimizer=wprobdd
offered cr 1
expect crash.c
