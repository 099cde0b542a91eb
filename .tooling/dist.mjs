// Builds this system's installers into release/. Arguments go to electron-builder.
import { installIfNeeded, node, tool } from './steps.mjs';

installIfNeeded();
node('.tooling/build.mjs');
tool('electron-builder', 'electron-builder', '--publish', 'never', ...process.argv.slice(2));
