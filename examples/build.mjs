// A build script that works the same on every system: it packs this project's docs into an archive.
// Usage: node examples/build.mjs [output folder]
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Shell } from 'limpet-sh';

const project = fileURLToPath(new URL('..', import.meta.url));
const output = path.resolve(process.argv[2] ?? path.join(project, 'dist'));

// With `strict`, the first command that fails ends its script and rejects.
const { $ } = new Shell({ cwd: project, strict: true, timeout: 60_000 });

// A result can be a value in the next command. It needs no quotes, and neither does a path with spaces.
const name = await $`jq -r '"\(.name)-\(.version)-docs"' package.json`;
const work = await $`mktemp -d`;
try {
  await $`mkdir -p ${work}/${name} ${output}
    cp -r README.md LICENSE docs ${work}/${name}`;

  const contents = [];
  for await (const page of $`ls docs/*.md`) {
    const [title] = await $`sed -n '1s/^# //p' ${page}`.lines();
    contents.push(`${page}: ${title}\n`);
  }
  await $({ stdin: contents.join('') })`cat >${work}/${name}/CONTENTS`;

  const inOutput = $({ cwd: output });
  await inOutput`tar czf ${name}.tar.gz -C ${work} ${name}`;
  process.stdout.write(await inOutput`sha256sum ${name}.tar.gz`.text());
} finally {
  await $`rm -r ${work}`;
}
