import { CLIENT } from './client.js';
import { IMPORTER } from './importer.js';
import { LAYOUT } from './layout.js';
import { MATCHING } from './matching.js';
import { PROTOCOL } from './protocol.js';
import { SHEETS } from './sheets.js';
import { VALUES } from './values.js';

/** Keys travel and are stored. One that changes its meaning or its parameters needs a new name. */
export const ENGLISH = {
  ...CLIENT,
  ...IMPORTER,
  ...LAYOUT,
  ...MATCHING,
  ...PROTOCOL,
  ...SHEETS,
  ...VALUES,
};
