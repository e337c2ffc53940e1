import { jest } from '@jest/globals';
import { StallWatch } from './stall-watch.js';

const running = (sheet, more = {}) => ({ status: 'running', sheets: [sheet], ...more });

/** What a watch reports when the states come six seconds apart. */
function reportsFor(...states) {
  const reports = [];
  const watch = new StallWatch((isStalled) => reports.push(isStalled));
  for (const state of states) {
    watch.see(state);
    jest.advanceTimersByTime(6000);
  }
  watch.stop();
  jest.runAllTimers();
  return reports;
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it('reports a standstill once, and its end', () => {
  const stuck = running({ read: 5 });
  expect(reportsFor(stuck, stuck, stuck, stuck, running({ read: 6 }))).toEqual([true, false]);
});

it.each([
  ['rows are read', running({ read: 1 }), running({ read: 2 })],
  ['rows are removed', running({ read: 0, removed: 1 }), running({ read: 0, removed: 2 })],
  ['it waits its turn', running({ read: 0 }, { queuePlace: 1 }), running({ read: 0 })],
  ['it has ended', running({ read: 1 }), running({ read: 1 }, { status: 'completed' })],
])('is silent when %s', (_, ...states) => {
  expect(reportsFor(...states)).toEqual([]);
});
