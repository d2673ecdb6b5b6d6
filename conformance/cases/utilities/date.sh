#### conversions
date -d '2024-02-29 13:05:09.123456789' '+%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M%n%N %p %P %q %r %R %s %S%t%T %u %U %V %w %W %x %X %y %Y %z %:z %::z %:::z %Z %%'
#### flags and widths
date -d 2001-02-03T04:05:06 '+%-d|%_m|%05e|%^b|%#Z|%3N|%10A|%+6Y|%Q'; date -d @0; date -d @0 +
#### standard formats
for option in -I -Ihours -Iminutes -Iseconds --iso-8601=ns --rfc-3339=date --rfc-3339=seconds --rfc-3339=ns -R --rfc-email; do date -d @1700000000.5 $option; done
#### absolute dates
for text in 2020-01-31 20200131 1/31/2020 '31 Jan 2020' 'January 31, 2020 3pm' 'Fri, 31 Jan 2020 10:00:00 +0130' 2020-01-31T10:00:00Z '2020-01-31 10:00 EST' 'Fri Jan 31 10:00:00 UTC 2020' @-1 'TZ="Asia/Tokyo" 2020-01-31 09:00'; do date --date="$text" '+%F %T'; done
#### relative dates
for text in '+1 day' '-3 weeks' '1 month' '2 years ago' yesterday tomorrow 'next month' 'last year' '90 minutes' '+1 month -1 day' fortnight; do date -d "2020-01-31 12:00 UTC $text" '+%F %T'; done
#### dates from now
now=$(date +%s); echo $((($(date -d '2 days ago' +%s) - now + 86400 * 2) / 60)); date -d 'next friday' '+%a %T'; date -d 'last monday' +%u
#### time zones
for zone in America/New_York Europe/London CET-1CEST UTC+3; do TZ=$zone date -d @1593561600 '+%F %T %Z %z'; done; TZ=Asia/Tokyo date -u -d @0; TZ=America/New_York date -d '2021-03-13 12:00 1 day' +%s
#### -f and -r
printf '2020-01-01\nnonsense\n@5\n' >f; date -f f +%s; echo $?; touch -d @1234567890 f; date -r f; date -r none; echo $?
#### errors
for text in 2021-02-30 25:00 soon; do date -d "$text"; echo $?; done; date +%F +%T; echo $?; date -I -R; echo $?; date -Iweeks; echo $?; date -d now -r .; echo $?; date -Q; echo $?
#### --resolution is a nanosecond
date --resolution
