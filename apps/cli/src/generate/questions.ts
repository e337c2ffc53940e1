import { autocomplete, confirm, isCancel, text } from '@clack/prompts';
import { printable } from '../output/terminal.js';

/** The person pressed Ctrl-C or Escape. */
export class Cancelled extends Error {}

// Standard output is for results.
const output = process.stderr;

export function askDatabase(): Promise<string> {
  const validate = (url = ''): string | undefined =>
    /^(?:mysql|mariadb|sqlite):./.test(url) ? undefined : 'It must begin with mysql:// or sqlite:';
  const placeholder = 'mysql://user:password@host/name or sqlite:PATH';
  return answerTo(text({ message: 'Which database?', placeholder, validate, output }));
}

export function askTable(names: string[]): Promise<string> {
  const options = names.map((name) => ({ value: name, label: printable(name) }));
  const validate = (choice: unknown): string | undefined =>
    choice === undefined ? 'No table has that in its name.' : undefined;
  return answerTo(
    autocomplete({ message: 'Which table?', options, maxItems: 10, validate, output }),
  );
}

export function askFolder(usual: string): Promise<string> {
  const message = 'Which folder gets the files?';
  return answerTo(text({ message, placeholder: usual, defaultValue: usual, output }));
}

export function askToReplace(paths: string[]): Promise<boolean> {
  const message = printable(`Replace ${paths.join(', ')}?`);
  return answerTo(confirm({ message, initialValue: false, output }));
}

async function answerTo<Answer>(question: Promise<Answer>): Promise<Exclude<Answer, symbol>> {
  const answer = await question;
  if (isCancel(answer)) throw new Cancelled();
  return answer as Exclude<Answer, symbol>;
}
