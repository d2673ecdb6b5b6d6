import fs from 'node:fs';
import path from 'node:path';

/** Each path below a folder, with its kind, mode and contents. With `links`, also the first name of the same file. */
export function treeOf(folder, { links = false } = {}) {
  const [tree, firstNames] = [{}, new Map()];
  const describe = (name, file, status) => {
    const mode = (status.mode & 0o7777).toString(8);
    if (status.isSymbolicLink()) return `link ${fs.readlinkSync(file)}`;
    if (!status.isFile()) return `${status.isDirectory() ? 'folder' : 'special'} ${mode}`;
    if (!firstNames.has(status.ino)) firstNames.set(status.ino, name);
    return `file ${mode} ${links ? `=${firstNames.get(status.ino)} ` : ''}${fs.readFileSync(file, 'latin1')}`;
  };
  const visit = (inner) => {
    for (const name of fs.readdirSync(path.join(folder, inner)).sort()) {
      const [own, file] = [path.join(inner, name), path.join(folder, inner, name)];
      const status = fs.lstatSync(file);
      tree[own] = describe(own, file, status);
      if (status.isDirectory()) visit(own);
    }
  };
  visit('');
  return tree;
}

/** Carries out `changes()` on a folder, and fails where a step would overwrite something or remove more than it names. */
export function replay(source, folder) {
  for (const { type, path: name, from } of source.changes()) {
    const file = folder + name;
    const present = fs.lstatSync(file, { throwIfNoEntry: false });
    if ((type === 'created' || type === 'renamed') === !!present) throw new Error(`${type} ${name} is out of order`);
    if (type === 'deleted') (present.isDirectory() ? fs.rmdirSync : fs.unlinkSync)(file);
    else if (type === 'renamed') fs.renameSync(folder + from, file);
    else {
      const { kind, mode } = source.stat(name);
      const data = kind === 'file' && source.readBytes(name);
      if (present && kind !== 'directory') fs.unlinkSync(file);
      if (kind === 'symlink') fs.symlinkSync(source.readLink(name), file);
      else if (kind === 'file') fs.writeFileSync(file, data);
      else if (!present) fs.mkdirSync(file);
      if (kind !== 'symlink') fs.chmodSync(file, mode);
    }
  }
}
