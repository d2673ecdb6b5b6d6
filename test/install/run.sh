#!/usr/bin/env bash
# Installs the package outside the checkout, in each way that users do, and tries what they would.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() {
  local wanted=$1 got
  shift
  got=$("$@") || got+=" (status $?)"
  [[ $got == "$wanted" ]] && return
  printf 'in %s, %s\n  gave: %s\n  and not: %s\n' "${PWD##*/}" "$*" "$got" "$wanted" >&2
  exit 1
}

try_command() {
  local PATH=$PWD/node_modules/.bin:$PATH
  expect 'a B' limpet -c 'echo a b | /bin/cat | sed s/b/B/'
  printf '%s\n' '#!/usr/bin/env limpet' 'echo "${LIMPET_VERSION:+limpet} $1"' >script
  chmod +x script
  expect 'limpet ran' ./script ran
  npm config set --location project script-shell "$PWD/node_modules/.bin/limpet"
  npm pkg set 'scripts.which=[[ $LIMPET_VERSION ]] && echo {1..2}'
  expect '1 2 a b' npm run --silent which -- 'a b'
  grep -q '^chevrotain ' node_modules/limpet-sh/dist/THIRD-PARTY-LICENSES.txt
}

try_library() {
  local use='
    const box = new Shell({ fs: new MemoryFs({ "/a": "hi" }) });
    box.run("cat a").then(async ({ stdout }) => console.log(stdout, await $`/bin/echo ${"a  b"}`.lines()));
    // @ts-expect-error The types know the options.
    () => box.run("", { timeout: "soon" });'
  for kind in mts cts; do echo "import { \$, MemoryFs, Shell } from 'limpet-sh'; $use" >use.$kind; done
  echo "import { Shell } from 'limpet-sh/browser'; console.log((await new Shell().run('pwd')).stdout);" >web.mts
  "$root/node_modules/.bin/tsc" --strict --module node16 --target es2022 use.mts use.cts web.mts
  for file in use.mjs use.cjs; do expect "hi [ 'a  b' ]" node $file; done
  expect / node web.mjs
}

# Any use of a compiler fails.
try_install() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{}' >package.json
  CC=false CXX=false npm install --loglevel=error --no-audit --no-fund --prefer-offline "${@:2}"
  try_command
  try_library
  echo "ok: $1"
}

tarball=$work/$(cd "$root" && npm pack --silent --pack-destination "$work")
try_install tarball "$tarball"
expect 0 env LIMPET_HOST=posix node_modules/.bin/limpet -c 'echo $?'
try_install without-optional --omit=optional "$tarball"
[[ ! -e node_modules/koffi ]]

# A repository of the files as they are now, committed or not.
git init --quiet "$work/repository"
(cd "$root" && git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -cf -) |
  tar -xf - -C "$work/repository"
git -C "$work/repository" add --all
git -C "$work/repository" -c user.name=test -c user.email=test@example.invalid commit --quiet --message test
try_install git "git+file://$work/repository"
