# The build runs this, so that V8's code cache holds the parts of the shell that most scripts use.
set -u
greet() {
  local name=${1:-world} words=()
  words+=("hello" "${name%.*}" "${name##*/}" "${name//a/b}" "${#name}" "${name:0:1}")
  words[2]=${words[1]} && ((words[3] = 1, ${#name}))
  printf '%s %d\n' "${words[*]}" $((1 + 2 * ${#words[@]}))
  return 0
}
count() {
  local total=0 word
  while [ $# -gt 0 ]; do
    word=${1%%[![:alpha:]]*} total=$((total + ${#word} + 1))
    shift
  done
  echo "${none:-$total}" | basename "$(cat)"
}
count a b c d e >/dev/null
for ((i = 0; i < 2; i++)); do
  for item in a *.none; do
    if [ "$item" = a ] && [[ $item == a* || $item =~ ^b+$ ]]; then greet "$item"; fi
  done
done >/dev/null 2>&1
while IFS= read -r line; do
  case $line in '') : ;; *) text=$(echo "$line" | { read -r copy && echo "$copy"; }) ;; esac
done <<EOF
$PWD
EOF
for item in "${BASH_VERSINFO[@]}"; do :; done
export text
(cd . && eval 'shift 0; test -d .')
trap 'unset text' EXIT
"$1" --version >/dev/null
