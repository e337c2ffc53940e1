import { list } from '#messages';
import { reject, type Rejection } from './rejection.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const MOST_OPTIONS_NAMED = 10;

export function parseText(text: string): string | Rejection {
  // Half a surrogate pair would reach the database as U+FFFD.
  return text.isWellFormed() ? text : reject('invalid_text', 'value.brokenCharacter');
}

export function createChoiceParser(options: string[]): (text: string) => string | Rejection {
  const exact = new Set(options);
  const named = [
    ...options.slice(0, MOST_OPTIONS_NAMED),
    ...(options.length > MOST_OPTIONS_NAMED ? ['…'] : []),
  ];
  const unknown = reject('invalid_choice', 'value.notOneOf', {
    options: list(named),
  });

  const loose = new Map<string, string | Rejection>();
  for (const option of options) {
    const key = withoutCaseOrSpacing(option);
    loose.set(key, loose.has(key) ? unknown : option);
  }
  return (text) => (exact.has(text) ? text : (loose.get(withoutCaseOrSpacing(text)) ?? unknown));
}

/** Gives the chosen options in their own order, which is how a SET stores them. */
export function createChoicesParser(options: string[]): (text: string) => string | Rejection {
  const parseOne = createChoiceParser(options);
  return (text) => {
    const chosen = text.split(',').map((item) => parseOne(item.trim()));
    const rejection = chosen.find((item) => typeof item !== 'string');
    return rejection ?? options.filter((option) => chosen.includes(option)).join(',');
  };
}

export function parseJson(text: string): string | Rejection {
  try {
    JSON.parse(text);
  } catch {
    return reject('invalid_json', 'value.notJson');
  }
  return parseText(text);
}

export function parseUuid(text: string): string | Rejection {
  return UUID.test(text) ? text.toLowerCase() : reject('invalid_uuid', 'value.notUuid');
}

function withoutCaseOrSpacing(text: string): string {
  return text.normalize().toLowerCase().replace(/\s+/g, '');
}
