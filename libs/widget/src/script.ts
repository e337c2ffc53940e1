// Built into `widget.js`, for a script tag.
import { launchRowgate } from './launch.js';

Object.assign(globalThis, { launchRowgate });
