import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand } from '../../../../grammar/effort.ts';
import type { FileKind } from '../../../../src/runtime/host.ts';
import { mapInterruptibly } from '../../../../src/runtime/interruptible.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { joinPath } from '../../shared/paths.ts';
import type { Settings } from '../settings.ts';
import { alternativesOf, BadGlob, RULE_SIZE, Rules, type Verdict } from './rules.ts';

/** The kinds of ignore file in a folder. An earlier kind outranks a later one, in whichever folder that is. */
const KINDS = ['rgignore', 'ignore', 'gitignore', 'exclude'] as const;

/** The rules of one folder, and the way up to those above it. */
export interface Level {
  readonly parent: Level | undefined;
  /** The length of the folder's absolute path, with a slash. */
  readonly prefixLength: number;
  readonly isRepository: boolean;
  readonly isInRepository: boolean;
  readonly rules: Partial<Record<(typeof KINDS)[number], Rules>>;
}

/** Finds and reads ignore files, and says what they come to. */
export class IgnoreFiles {
  private global: Rules | undefined;
  /** The last one given comes first. */
  private readonly named: Rules[] = [];
  private readonly readsGit: boolean;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
  ) {
    this.readsGit = !settings.options.noIgnore && !settings.options.noVcs;
  }

  /** Reads the files that belong to no folder. */
  *prepare(): Task<void> {
    const { options } = this.settings;
    if (this.readsGit && !options.noGlobal) this.global = yield* this.rulesIn(yield* this.globalFile());
    for (const path of options.noIgnoreFiles ? [] : this.settings.all('ignoreFile')) {
      const rules = yield* this.rulesIn(path);
      if (rules) this.named.unshift(rules);
      else if (!(yield* this.kindOf(path))) this.complain(`${path}: No such file or directory`);
    }
  }

  /** The levels above a folder, which is given by its absolute path. */
  *above(absolute: Bytes): Task<Level | undefined> {
    const { noIgnore, noParent } = this.settings.options;
    let level: Level | undefined;
    for (let end = 0; end >= 0 && absolute !== '/' && !noIgnore; end = absolute.indexOf('/', end + 1)) {
      const folder = absolute.slice(0, end) || '/';
      level = yield* this.enter(level, folder, folder);
      if (noParent) level = { ...level, rules: {} };
    }
    return level;
  }

  *enter(parent: Level | undefined, location: Bytes, absolute: Bytes): Task<Level> {
    const { noIgnore, noDot, noExclude } = this.settings.options;
    const rules: Level['rules'] = {};
    const inside = (name: Bytes): Bytes => joinPath(location, name);
    if (!noIgnore && !noDot) {
      rules.rgignore = yield* this.rulesIn(inside('.rgignore'));
      rules.ignore = yield* this.rulesIn(inside('.ignore'));
    }
    const git = this.readsGit ? yield* this.kindOf(inside('.git')) : undefined;
    if (this.readsGit) rules.gitignore = yield* this.rulesIn(inside('.gitignore'));
    if (git && !noExclude) {
      const folder = git === 'file' ? yield* this.commonFolder(location) : inside('.git');
      rules.exclude = yield* this.rulesIn(`${folder}/info/exclude`);
    }
    const isRepository = git !== undefined;
    const isInRepository = isRepository || parent?.isInRepository === true;
    return { parent, prefixLength: joinPath(absolute, '').length, isRepository, isInRepository, rules };
  }

  /** Whether an entry of a folder is ignored. `shown` is its path from the working folder. */
  judge(folder: Level, absolute: Bytes, shown: Bytes, isFolder: boolean): Verdict {
    const { noRequireGit } = this.settings.options;
    const heedsGit = folder.isInRepository || noRequireGit;
    let verdict: Verdict;
    for (const kind of KINDS) {
      const isGits = kind === 'gitignore' || kind === 'exclude';
      if (isGits && !heedsGit) break;
      for (let level: Level | undefined = folder; level; level = level.parent) {
        verdict = level.rules[kind]?.judge(absolute.slice(level.prefixLength), isFolder);
        if (verdict !== undefined) return verdict;
        if (isGits && level.isRepository && !noRequireGit) break;
      }
    }
    if (heedsGit) verdict = this.global?.judge(shown, isFolder);
    for (const rules of this.named) verdict ??= rules.judge(shown, isFolder);
    return verdict;
  }

  /** In a worktree or submodule, `.git` is a file that leads to the repository. */
  private *commonFolder(location: Bytes): Task<Bytes> {
    const from = (folder: Bytes, path: Bytes): Bytes => (/^(\/|\w:)/.test(path) ? path : joinPath(folder, path));
    const own = from(location, /^gitdir: (.*)/.exec((yield* this.textOf(joinPath(location, '.git'))) ?? '')?.[1] ?? '');
    return from(own, (yield* this.textOf(`${own}/commondir`))?.trimEnd() ?? '.');
  }

  private *globalFile(): Task<Bytes> {
    const { host } = this.context;
    const home = host.variable('HOME') ?? '';
    const folder = `${host.variable('XDG_CONFIG_HOME') || `${home}/.config`}/git`;
    for (const file of [`${home}/.gitconfig`, `${folder}/config`]) {
      const path = /^[ \t]*excludesfile[ \t]*=[ \t]*"?([^"\r\n]*)/im.exec((yield* this.textOf(file)) ?? '')?.[1];
      if (path) return path.trimEnd().replace(/^~/, () => home);
    }
    return `${folder}/ignore`;
  }

  private *kindOf(path: Bytes): Task<FileKind | undefined> {
    yield* this.context.preload(path);
    return this.context.files.status(path, true)?.kind;
  }

  private *textOf(path: Bytes): Task<Bytes | undefined> {
    const kind = yield* this.kindOf(path);
    if (!kind || kind === 'directory') return undefined;
    try {
      const input = yield* this.context.open(path);
      const text = yield* input.all();
      input.close();
      return text;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return void this.complain(`${path}: ${error.message}`);
    }
  }

  private *rulesIn(path: Bytes): Task<Rules | undefined> {
    const text = yield* this.textOf(path);
    if (!text) return undefined;
    demand(RULE_SIZE * text.length);
    let number = 0;
    const lines = text.replace(/^\xef\xbb\xbf/, '').split(/\r?\n/);
    const rules = (yield* settle(
      mapInterruptibly(lines, (line) => this.rulesOf(line, `${path}: line ${++number}`)),
    )).flat();
    return rules.length > 0 ? new Rules(rules, Boolean(this.settings.options.foldIgnores)) : undefined;
  }

  private rulesOf(line: Bytes, place: Bytes): Bytes[] {
    try {
      return line === '' || line[0] === '#' ? [] : alternativesOf(line);
    } catch (error) {
      if (!(error instanceof BadGlob)) throw error;
      this.complain(`${place}: ${error.message}`);
      return [];
    }
  }

  private complain(message: Bytes): void {
    const { noMessages, noIgnoreMessages } = this.settings.options;
    if (!noMessages && !noIgnoreMessages) this.context.warn(message);
  }
}
