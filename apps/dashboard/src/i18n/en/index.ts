import { GENERAL } from './general.js';
import { HISTORY } from './history.js';
import { IMPORT } from './import.js';
import { IMPORTERS } from './importers.js';
import { NEW_IMPORT } from './new-import.js';
import { RETRY } from './retry.js';
import { REVIEW } from './review.js';
import { WIDGET } from './widget.js';

/** The dashboard's and the widget's own words. */
export const DASHBOARD = {
  ...GENERAL,
  ...HISTORY,
  ...IMPORT,
  ...IMPORTERS,
  ...NEW_IMPORT,
  ...RETRY,
  ...REVIEW,
  ...WIDGET,
};
