#!/usr/bin/env limpet
# Counts the files and lines under some folders, by extension.
set -euo pipefail

declare -A files=() lines=()
while IFS= read -r -d '' file; do
  name=${file##*/}
  [[ $name == ?*.* ]] && extension=${name##*.} || extension='(none)'
  mapfile content <"$file"
  ((lines[$extension] += ${#content[@]}, ++files[$extension]))
done < <(find "${@:-.}" -name node_modules -prune -o -name .git -prune -o -type f -print0)

for extension in "${!files[@]}"; do
  printf '%-8s %4d files %8d lines\n' "$extension" "${files[$extension]}" "${lines[$extension]}"
done | sort -k4,4nr
