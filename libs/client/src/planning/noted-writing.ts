import { givenFields, usesKey, type ImporterInfo } from '#protocol';
import type { SheetChoices } from './sheet-choices.js';
import type { SheetSurvey } from './survey.js';
import { coveredKeys, isSameKey } from './write-options.js';

/** Where nothing else was chosen, failed rows are written as their import would have written them. */
export function withNotedWriting(
  choices: SheetChoices,
  importer: ImporterInfo,
  survey: SheetSurvey | undefined,
): SheetChoices {
  const { face, columns, fixed } = choices;
  const note = survey?.writeNote;
  if (!note?.mode || face === 'delivery') return choices;

  // A page shows what stands in for a mode or key that won't do. A script gets the server's refusal.
  const isScript = face === 'script';
  const keys = coveredKeys(importer, givenFields({ columns: [...columns], fixed }));
  const key = isScript ? note.key : keys.find((each) => isSameKey(each, note.key));
  const mode =
    choices.mode ?? (isScript || importer.modes.includes(note.mode) ? note.mode : undefined);
  if (mode === undefined || !usesKey(mode)) return { ...choices, mode };
  return { ...choices, mode, key: choices.key ?? key, blank: choices.blank ?? note.blank };
}
