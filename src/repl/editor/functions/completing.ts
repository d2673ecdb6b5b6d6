import { complete } from '../../completion/complete.ts';
import { stepThroughMenu } from '../../completion/menu.ts';
import type { SourceName } from '../../completion/sources.ts';
import { type Action, type Actions, reversed } from './action.ts';

function completeFrom(source?: SourceName): Action {
  return (editor, keys) =>
    editor.settings['disable-completion'] ? editor.buffer.insert(keys.slice(-1)) : complete(editor, 'insert', source);
}

function listFrom(source?: SourceName): Action {
  return (editor) => complete(editor, 'list', source);
}

const menuComplete: Action = (editor, _, count) => stepThroughMenu(editor, count);

export const COMPLETING = {
  complete: completeFrom(),
  'complete-command': completeFrom('command'),
  'complete-filename': completeFrom('filename'),
  'complete-hostname': completeFrom('hostname'),
  'complete-username': completeFrom('username'),
  'complete-variable': completeFrom('variable'),
  'dabbrev-expand': (editor, _, count) => stepThroughMenu(editor, count, 'history'),
  'dynamic-complete-history': completeFrom('history'),
  'glob-complete-word': completeFrom('globStart'),
  'glob-expand-word': (editor) => complete(editor, 'all', editor.argument ? 'globStart' : 'glob'),
  'glob-list-expansions': (editor) => complete(editor, 'list', editor.argument ? 'globStart' : 'glob'),
  'insert-completions': (editor) => complete(editor, 'all'),
  'menu-complete': menuComplete,
  'menu-complete-backward': reversed(menuComplete),
  'old-menu-complete': menuComplete,
  'possible-command-completions': listFrom('command'),
  'possible-completions': listFrom(),
  'possible-filename-completions': listFrom('filename'),
  'possible-hostname-completions': listFrom('hostname'),
  'possible-username-completions': listFrom('username'),
  'possible-variable-completions': listFrom('variable'),
} satisfies Actions;
