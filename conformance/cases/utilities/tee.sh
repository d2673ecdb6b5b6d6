#### copies
printf 'a\0b\n' | tee 1 2; echo c | tee -a 1 - >/dev/null; cat 1 2 ./-; seq 50000 | tee big | tail -n 1; wc -l big; tee 1 </dev/null; wc -c 1
#### a file that cannot be written does not stop the others
echo a | tee no/f . g; echo $?; cat g; echo b | tee --output-error=exit no/f; echo $?; tee --output-error=x </dev/null; echo $?
#### a closed pipe
yes | tee /dev/null | head -n 1; echo "${PIPESTATUS[1]}"; for option in -p --output-error=warn; do seq 100000 | tee $option f | head -n 1; echo "${PIPESTATUS[1]}"; wc -l f; done
#### data is passed on as it arrives
coproc tee f; printf one >&${COPROC[1]}; read -rN3 text <&${COPROC[0]}; echo "$text"
#### -i outlives an interrupt
for option in -i -a; do { echo first; sleep 1; echo second; } | timeout -s INT 0.5 tee $option log; echo $?; done
