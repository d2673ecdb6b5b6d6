#### yes repeats its operands until the reader leaves
yes a 'b c' | { read -r x; read -r y; echo "$x|$y"; }; echo "${PIPESTATUS[@]}"; yes | { read -r x; echo "$x"; }
#### yes reports a full disk
yes >/dev/full; echo $?
