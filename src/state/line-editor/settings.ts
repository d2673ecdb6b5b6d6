/**
 * Readline's variables, apart from `editing-mode` and `keymap`. The defaults are bash's, except for
 * `mark-symlinked-directories`, `match-hidden-files` and `show-all-if-unmodified`.
 */
export const DEFAULT_SETTINGS = {
  'colored-completion-prefix': false,
  'colored-stats': false,
  'completion-ignore-case': false,
  'completion-map-case': false,
  'disable-completion': false,
  'echo-control-characters': true,
  'enable-bracketed-paste': true,
  'expand-tilde': false,
  'history-preserve-point': false,
  'mark-directories': true,
  'mark-symlinked-directories': true,
  'match-hidden-files': false,
  'menu-complete-display-prefix': false,
  'print-completions-horizontally': false,
  'show-all-if-ambiguous': false,
  'show-all-if-unmodified': true,
  'show-mode-in-prompt': false,
  'skip-completed-text': false,
  'visible-stats': false,
  'bell-style': 'audible',
  'comment-begin': '#',
  'completion-display-width': -1,
  'completion-prefix-display-length': 0,
  'completion-query-items': 100,
  'emacs-mode-string': '@',
  'history-size': 0,
  'isearch-terminators': '\x1b',
  'keyseq-timeout': 500,
  'vi-cmd-mode-string': '(cmd)',
  'vi-ins-mode-string': '(ins)',

  // These can be set and listed, and have no effect.
  'active-region-end-color': '',
  'active-region-start-color': '',
  'bind-tty-special-chars': true,
  'blink-matching-paren': false,
  'byte-oriented': false,
  'convert-meta': false,
  'enable-active-region': true,
  'enable-keypad': false,
  'enable-meta-key': true,
  'horizontal-scroll-mode': false,
  'input-meta': true,
  'mark-modified-lines': false,
  'meta-flag': true,
  'output-meta': true,
  'page-completions': true,
  'prefer-visible-bell': true,
  'revert-all-at-newline': false,
};

export type Settings = typeof DEFAULT_SETTINGS;

export function isSetting(name: string): name is keyof Settings {
  return Object.hasOwn(DEFAULT_SETTINGS, name);
}
