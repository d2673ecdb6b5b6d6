#### fmt fills paragraphs
cat >text <<'END'
A limpet holds fast to its rock.  It leaves (at high tide) to graze, and Dr. Shell says that it comes
home to the same scar.
Nobody knows quite how!

  This part is indented,   and has   wide gaps. It stays apart
  from the others.
	A tab starts this line, which is long enough to be broken somewhere.
END
for options in '' '-w 30' -40 '-w 40 -g 20' '-s -w 50' '-u -w 50' '-c -w 40' '-t -w 40' '-w 1'; do echo "$options:"; fmt $options text; done
#### fmt -p fills only the lines with a prefix
printf '# one two\n# three four five six\n#\ncode stays as it is, however long\n  # seven\n  # eight\n' | fmt -p '# ' -w 20
fmt -w x </dev/null; echo $?; fmt missing; echo $?; printf 'no end' | fmt
#### tsort orders items
echo 'a b b c a d d c z z e a' | tsort; printf 'c b\nb a\nx y\n' | tsort
echo 'a b c' | tsort; echo $?
echo 'a b b c c a c d' | tsort 2>&1; echo $?
#### envsubst replaces references
export ONE=1 TWO='a $ONE b'; unset NONE; hidden=x
text='$ONE ${ONE}x $ONEx $TWO [$NONE] $hidden $ $1 ${ONE:-d} ${ONE $$ONE \$ONE'
echo "$text" | envsubst; echo "$text" | envsubst '$TWO,${NONE}'; printf '$ONE' | envsubst; envsubst -v '$A ${B} $A'
