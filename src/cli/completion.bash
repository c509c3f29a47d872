# Bash completion for whittle. The program itself names its flags and languages.
_whittle() {
  local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} choices
  # Bash splits --flag=value at the equals sign.
  if [[ $word == = ]]; then
    word=
  elif [[ $flag == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  case $flag in
    --strategy) choices='auto perses hdd tokens' ;;
    --minimizer) choices='ddmin wddmin probdd wprobdd cdd' ;;
    --input-as) choices='name argument stdin' ;;
    --effort) choices='quick normal thorough' ;;
    --expect-signal) choices='SEGV ABRT BUS FPE ILL TRAP' ;;
    --lang) choices=$("$program" --list-langs 2>/dev/null | grep -oE '^[A-Za-z0-9_+-]+') ;;
    *)
      # With no reply, bash completes file names.
      [[ $word == -* ]] || return 0
      choices=$("$program" --help 2>/dev/null | grep -oE -- '--[a-z-]+' | sort -u)
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _whittle whittle
