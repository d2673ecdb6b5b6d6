// The tests that run on Node for Windows: see scripts/test-windows.mjs.
import './paths.mjs';
import './environment.mjs';
import './programs.mjs';
import './processes.mjs';
import './files.mjs';
import './toolbox.mjs';
import './library.mjs';
