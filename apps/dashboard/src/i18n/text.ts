import { createElement, Fragment, type ReactNode } from 'react';
import { LOCALE, Translator, type Param, type ParamsFor } from '#messages';
import { DASHBOARD } from './en/index.js';

type Key = keyof typeof DASHBOARD;
type Params<Name extends Key> = ParamsFor<(typeof DASHBOARD)[Name], Param>;

const translator = new Translator(LOCALE, DASHBOARD);

/** Words one of the dashboard's own messages. */
export function t<Name extends Key>(key: Name, ...[params]: Params<Name>): string {
  return translator.render({ key, params });
}

/** The same for a message with tags, each of which wraps its text in an element. */
export function rich<Name extends Key>(
  key: Name,
  tags: Record<string, (text: ReactNode) => ReactNode>,
  ...[params]: Params<Name>
): ReactNode {
  const together = (parts: ReactNode[]): ReactNode => createElement(Fragment, null, ...parts);
  const wrappers = Object.entries(tags).map(
    ([name, wrap]) => [name, (parts: ReactNode[]) => wrap(together(parts))] as const,
  );
  return together(translator.renderParts<ReactNode>({ key, params }, Object.fromEntries(wrappers)));
}
