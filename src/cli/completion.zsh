#compdef whittle
# Zsh completion for whittle. The program itself names its flags and languages.
local program=${(Q)words[1]} flag=${words[CURRENT - 1]}
local -a choices
program=${program/#\~/$HOME}
if compset -P 1 '--*='; then flag=${IPREFIX%=}; fi
case $flag in
  --strategy) choices=(auto perses hdd tokens) ;;
  --minimizer) choices=(ddmin wddmin probdd wprobdd cdd) ;;
  --input-as) choices=(name argument stdin) ;;
  --effort) choices=(quick normal thorough) ;;
  --expect-signal) choices=(SEGV ABRT BUS FPE ILL TRAP) ;;
  --lang) choices=($($program --list-langs 2>/dev/null | grep -oE '^[A-Za-z0-9_+-]+')) ;;
  *)
    if [[ $PREFIX != -* ]]; then
      _files
      return
    fi
    choices=($($program --help 2>/dev/null | grep -oE -- '--[a-z-]+' | sort -u))
    ;;
esac
compadd -a choices
