import { errorCell } from '#protocol';
import { createMatcher, createReplacer, type Search } from './search.js';

const part = (text: string): Search => ({ text, columns: [0], match: 'part' });

it('takes both texts literally', () => {
  expect(createMatcher(part('a.c'))('abc')).toBe(false);
  expect(createReplacer(part('(x)'), '$&')('(x) (x)')).toBe('$& $&');
});

it('matches whole cells, and other cases, only when asked', () => {
  const cells = ['Äb', ' äb ', 'äbc'];
  const found = (search: Search) => cells.filter((cell) => createMatcher(search)(cell));
  expect(found(part('äb'))).toEqual([' äb ', 'äbc']);
  expect(found({ ...part('äb'), match: 'whole', ignoresCase: true })).toEqual(['Äb', ' äb ']);
});

it('matches no part of an error', () => {
  const cell = errorCell('error', '#DIV/0!');
  expect(createMatcher(part('#'))(cell)).toBe(false);
  expect(createMatcher({ ...part('#DIV/0!'), match: 'whole' })(cell)).toBe(true);
});
