import { bash, HOSTS, limpet, withBash } from '../support/shells.js';

/** Each writes one command of about 100 KB, whose `read` must find the line after it. */
const SCRIPTS = {
  'a group': `echo '{'; for i in {1..2000}; do echo "f$i() { n=\\$((n + $i)); }; f$i"; done; echo 'read x; echo $n $x $LINENO; }'`,
  'a here-document': `echo 'read x && echo $x && wc -l <<END'; seq -f %020g 5000; echo END`,
  'a quoted text': `echo "text='"; seq -f %020g 5000; echo "'; read x; echo \\\${#text} \\$x"`,
  'continued lines': `echo 'set -- \\'; seq -f '%020g \\' 4000; echo '; read x; echo $# $x'`,
  'a syntax error': `echo '{'; seq -f ': %020g' 4000; echo 'fi'; seq -f ': %g' 5000; echo '}'`,
};

describe.each(HOSTS)('on the %s host', (LIMPET_HOST) => {
  withBash.each(Object.entries(SCRIPTS))(
    'a long script on standard input is read no further than %s',
    async (_, writer) => {
      const script = `{ ${writer}; echo data; echo 'echo next $LINENO'; } >script
      bash <script; /bin/cat script | bash; bash < <(echo "$(<script)"); bash -v <script 2>log; head -n 1500 log | cksum`;
      const [expected, actual] = await Promise.all([bash(script), limpet(script, { LIMPET_HOST })]);
      expect(actual.stdout).toBe(expected.stdout);
    },
  );
});
