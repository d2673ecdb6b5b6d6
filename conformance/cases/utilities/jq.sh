#### the version is that of the language
jq --version
jq -V
jq -h >/dev/null; echo $?
#### layout
json='{"b":[1,{"c":null},[]],"a":{},"é":"\u007f\t😀"}'
jq . <<<"$json"
jq <<<"$json"
jq -c . <<<"$json"
jq --tab . <<<"$json"
jq --indent 1 -S . <<<"$json"
jq --indent 0 -a . <<<"$json"
jq --tab -c -b --unbuffered . <<<"$json"
#### colours
json='{"a":[1,"x",null,true,false,{}]}'
jq -C . <<<"$json"
JQ_COLORS='0;31:0;32:0;33:0;34:0;35:1;36:1;37:4' jq -Cc . <<<"$json"
JQ_COLORS=red jq -Cc . <<<"$json" 2>&1
jq -C -M -c . <<<"$json"
#### raw output
jq -r '.[]' <<<'[" a ", "", "é\n", 1, ["x"]]'
jq -j '.[]' <<<'["a", 1, "b"]'
jq -ra . <<<'"é"'
jq --raw-output0 '.[]' <<<'["a", "b", "c\u0000"]' 2>/dev/null; echo $?
#### raw input
printf 'a\r\n\nb\377c\nlast' | jq -R .
printf 'a\nb\n' | jq -Rs .
jq -Rs . </dev/null
printf 'a b\nc\n' | jq -Rnc '[inputs | split(" ")]'
#### several values and files
printf '1 2\n[3' >a; printf ']\n"x"' >b
jq -c . a b
jq -cs . a b
jq -s . </dev/null
jq -c '[., input]' <<<'1 2 3 4'
echo 1 >c; printf '2\n\n3\n' >d
jq -c '[input_filename, input_line_number]' c d - <<<4
printf '\357\273\277{"a":1}' | jq .a
#### values from the command line
echo '1 2' >values; echo text >text
jq -nc --arg a 'say "hi"' --argjson b '{"c":[1]}' --slurpfile c values --rawfile d text '$a, $b, $c, $d, $ARGS.named'
jq -nc '$ARGS.positional' --args a 1 --jsonargs 2 '{"b":3}'
jq -nc --args -- '$ARGS.positional' -a --b
jq -n --arg a -n '$a'
NAME=é jq -nr '$ENV.NAME, env.NAME'
jq -n -1
#### wrong command lines
jq --nonsense .; echo $?
jq -n --arg a; echo $?
jq -n --argjson a '{' .; echo $?
jq -n --slurpfile a missing .; echo $?
jq -n --indent 8 .; echo $?
jq -f missing; echo $?
jq . missing; echo $?
#### exit statuses
for filter in true 0 false null empty '1, null' 'null, 1' error '"x" | halt_error' 'halt_error(7)' 'nosuch' '1 +'; do
  jq -en "$filter" >/dev/null 2>&1; echo "$filter: $?"
done
jq . <<<'1 } 2'; echo $?
jq '. + 1' <<<'1 "a"'; echo $?
jq '. + 1' <<<'"a" 1'; echo $?
jq '., halt' <<<'1 2'; echo $?
#### messages
{
  jq '.a | empty' <<<$'{}\n[1]'
  jq -n 'error({a: 1})'
  jq -n '"a long piece of text" - 1'
  jq -n '1 | nosuch(2)'
  jq -n '$nosuch'
  jq -n '{a: 1} | halt_error'
  jq -n '1 | debug | debug("x") | stderr | empty'
  for text in '[1,]' '{"a"}' '{1:2}' '[1 2]' tru '"\x"' '"a' '[' "'a'"; do jq . <<<"$text"; done
} 2>&1
#### numbers keep their digits until they are computed with
jq -c '., map(. + 0)' <<<'[1.0, 1.10, 1e2, 100000000000000000001, -0, 1E-7, 0.00001, 1e1000, 3]'
jq -nc '[0.1 + 0.2, 1 / 3, 1e15 * 1, 1e17 * 1, nan, -infinite, 5 % -2, -5 % 2, 7.9 % 2.9]'
jq -n '100000000000000000001 > 100000000000000000000'
#### a program in a file, and modules
mkdir -p lib/deep
echo 'module {about: "x"}; def double: . * 2;' >lib/math.jq
echo 'import "math" as m; def quadruple: m::double | m::double;' >lib/deep/deep.jq
echo '{"k": 1}' >lib/data.json
printf 'include "deep"; # a comment\nimport "data" as $data;\nquadruple, $data, $__loc__.line\n' >program
jq -c -L lib -f program <<<3
jq -nc -Llib '"math" | modulemeta'
echo 'def mine: "from home";' >~/.jq
jq -n mine
jq -n 'include "missing"; 1'; echo $?
#### events
json='{"a":[1,{"b":2}],"c":[]} 3'
jq -c --stream . <<<"$json"
jq -c tostream <<<"$json"
jq -nc --stream 'fromstream(inputs)' <<<"$json"
jq -nc --stream 'fromstream(1 | truncate_stream(inputs))' <<<'[[1],{"a":2}]'
printf '[1,[' | jq -c --stream-errors .
#### sequences
printf '\036[1]\n\036{"a":\0362\n' | jq -c --seq . 2>errors; cat errors
#### it gives each value before the input ends
yes '{"n":1}' | jq -c '.n += 1' | head -n 2
yes 1 | jq -nc '[limit(3; inputs)]'
jq -n 'repeat(1)' | head -n 1
#### paths and assignment
json='{"a":[1,2,3,4],"b":{"c":null}}'
while read -r filter; do jq -c "$filter" <<<"$json" 2>&1; done <<'END'
.a[1:3], .a[-1], .a[9], .x.y, .a.b?, .["b"].c
[paths], [paths(type == "number")], [path(..)] == [[], paths]
.a[] += 1 | .b.c //= 5 | .d[2] = 0
.a[] |= select(. % 2 == 0)
.a[1:3] = ["x"]
del(.a[0, 2], .b.c), delpaths([["a"]]), pick(.b.c, .a[1])
(.a, .b) = (1, 2)
to_entries[1], with_entries(.key |= ascii_upcase), map_values(length)
walk(if type == "number" then -. else . end)
getpath(["b", "c", "d"]), setpath(["b", "c", "d"]; 1)
(.a | length) = 1
END
#### a changed value leaves the old one as it was
jq -nc '[range(40)] as $a | ($a | .[0] = "x" | . + [1]) as $b | ($a | .[1] = "y") as $c | [$a, $b, $c] | map(.[:2] + [length])'
jq -nc '[foreach range(4) as $i ({}; .["k\($i % 3)"] += [$i])]'
jq -nc '{a: ["a", 0]} | setpath(.a; 5), .'
jq -nc '{a: 1} | [. + {b: 2}, ., .a = ., . + .]'
#### control
while read -r filter; do jq -nc "$filter" 2>&1; done <<'END'
[(1, 2) + (10, 20)], [{a: (1, 2), b: (3, 4)}], ["\(1, 2)\(3, 4)"]
[(null, 1, false, 2) // 3], [empty // 3], [(true, false) and (true, false)]
[try (1, error("x"), 2) catch .], [(1, 2) | try error catch . + 1]
try ((try 1 catch "inner") | error) catch "outer"
[label $out | 1, 2, break $out, 3], [limit(2; 1, 2, error)], first(range(5; 9)), nth(2; range(9))
reduce range(5) as $i (0; . + $i), [foreach (1, 2) as $i (0; . + $i; [$i, .])]
[1, {"a": [2]}] as [$x, {a: [$y], $b}] | [$x, $y, $b]
[([1], {"a": 2}, 3) as [$x] ?// {a: $x} ?// $x | $x]
def twice(f): f | f; def add($a; $b): $a + $b; 1 | twice(. * 3), [add(1, 2; 10, 20)]
[1 | while(. < 9; . * 2)], (1 | until(. > 9; . * 2)), [2 | recurse(. * .; . < 99)], [range(9; 0; -4)]
def depth: if . == 0 then 0 else (. - 1 | depth) + 1 end; 30000 | depth
END
#### arrays and objects
json='[{"k":2,"v":"b"},{"k":1,"v":"a"},{"k":2,"v":"a"}]'
while read -r filter; do jq -c "$filter" <<<"$json" 2>&1; done <<'END'
sort_by(.k), sort_by(.v, -.k), group_by(.k), unique_by(.v), min_by(.k), max_by(.k)
map(.k) | add, unique, reverse, indices(2), any(. > 1), all(. > 1), . - [2], (sort | bsearch(1, 3))
INDEX(.v), (.[0] | keys, has("k"), contains({v: "b"}), . * {k: {x: 1}}), (1 | IN(1, 2))
[null, true, false, 0, "", [], {}, "a", -1] | sort
[[1, 2], [3]] | flatten, transpose, [combinations]
END
#### strings and formats
while read -r filter; do jq -c "$filter" <<<'"aé, <b>"' 2>&1; done <<'END'
length, utf8bytelength, .[1:3], explode, (explode | implode), ascii_upcase, split(", "), . * 2
ltrimstr("a"), rtrimstr(">"), startswith("aé"), ([., 1, null] | join("-")), (tojson | ., fromjson)
@uri, @html, @base64, (@base64 | @base64d), @sh "echo \(.)", ([., 1, null, "\"\t"] | @csv, @tsv)
("1.50" | tonumber), (try tonumber catch "no number")
END
#### regular expressions
while read -r filter; do jq -c "$filter" <<<'"Été 2024-05\n"' 2>&1; done <<'END'
test("^\\w+ "), test("ÉTÉ"; "i"), test("05$"), test("5.$"; "p"), test("2 0"; "x")
match("(\\d+)-(?<month>\\d+)(x)?"), capture("(?<year>\\d{4})")
[scan("\\d\\d")], [scan("(\\d)-(\\d)")], [splits("[ -]")], split("\\d+"; null)
sub("\\d"; "#"), gsub("(?<d>\\d)"; "<\(.d)>"), gsub("\\W"; ""), [gsub("-"; "a", "b")]
END
#### dates
jq -nc '1700000000 | todate, gmtime, (gmtime | mktime), strftime("%a %e %b %Y, day %j")'
jq -nc '"2024-02-29T12:00:00Z" | fromdate, strptime("%FT%TZ")'
jq -nc '"3 march 99 1:05 PM" | strptime("%d %B %y %I:%M %p")'
TZ=EST5 jq -nc '1700000000 | localtime, strflocaltime("%H:%M %Z"), todate'
jq -n '"soon" | fromdate' 2>&1
#### mathematics
jq -nc '[2.5, -2.5] | map(floor), map(round), map(rint), map(fabs), map(frexp), map(modf)'
jq -nc '[pow(2; 10), (1000 | log10), (16 | sqrt), ldexp(3; 4), drem(7; 2), fma(2; 3; 4), (6 | tgamma)]'
jq -nc '[0.5, 3.7, 80] | map(tgamma / pow(10; tgamma | log10 | floor), lgamma, erf, j0, j1, y0, y1, jn(3; .), yn(2; .) | . * 1e10 | round)'
#### a file that is a shell script too
printf '%s\n' '#!/bin/sh' '# jq skips the next line \' 'exec jq -nf "$0"' '1 # but not after this \' '+ 2' >both
jq -nf both
