# POSIX, with `local`. The towers of Hanoi.
moves=0
move() {
  local discs=$1 from=$2 to=$3 spare=$4
  [ "$discs" -eq 0 ] && return
  move $((discs - 1)) "$from" "$spare" "$to"
  moves=$((moves + 1))
  move $((discs - 1)) "$spare" "$to" "$from"
}
move 16 a b c
echo $moves
