import { IntlMessageFormat } from 'intl-messageformat';
import { readdirSync, readFileSync } from 'node:fs';
import { DASHBOARD } from '../../apps/dashboard/src/i18n/en/index.js';
import { ENGLISH } from '../../libs/messages/src/en/index.js';

const isSource = (path: string) => /\.tsx?$/.test(path) && !/\.test\.|\/en\//.test(path);
const code = ['apps', 'libs']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`))
  .filter(isSource)
  .map((path) => readFileSync(path, 'utf8'))
  .join('');

function argumentsIn(elements): string[] {
  return elements.flatMap(({ type, value, options = {}, children = [] }) => [
    ...(type === 0 || type >= 7 ? [] : [value]),
    ...argumentsIn([...children, ...Object.values(options).flatMap((option) => option.value)]),
  ]);
}

describe.each([
  ['shared', ENGLISH],
  ['dashboard', DASHBOARD],
])('the %s catalogue', (_, catalog) => {
  it('holds valid ICU, whose arguments are those that the compiler asks for', () => {
    for (const [key, text] of Object.entries(catalog)) {
      const parsed = argumentsIn(new IntlMessageFormat(text, 'en').getAst());
      const typed = Array.from(text.matchAll(/(?<![a-z\d])\{([^,}]*)/g), ([, name]) => name);
      expect([key, new Set(typed)]).toEqual([key, new Set(parsed)]);
    }
  });

  it('has no message that nothing uses', () => {
    expect(Object.keys(catalog).filter((key) => !code.includes(`'${key}'`))).toEqual([]);
  });
});
