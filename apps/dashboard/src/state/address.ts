// wouter's own hash routing puts a query before the hash, where it outlives its page, and it has
// no way to hold a navigation back.
import { Store } from './store.js';

/** Asked before the page changes. It calls `leave` if the person agrees. */
type Guard = (leave: () => void) => void;

const readHash = (): string => `/${location.hash.replace(/^#?\/?/, '')}`;
export const pathOf = (to: string): string => to.replace(/\?.*/, '');

export const address = new Store(readHash());
let guard: Guard | undefined;
let usesHistory = true;

/** For a frame, whose history is also that of the page around it. */
export function keepAddressToItself(): void {
  usesHistory = false;
}

export function currentPath(): string {
  return pathOf(address.get());
}

export function isGuarded(): boolean {
  return guard !== undefined;
}

export function navigate(to: string, { replace = false } = {}): void {
  const target = to.replace(/\?$/, '');
  function leave(): void {
    if (usesHistory) history[replace ? 'replaceState' : 'pushState'](null, '', `#${target}`);
    address.set(target);
  }
  if (guard && isAnotherPage(target)) guard(leave);
  else leave();
}

/** Gives the function that takes the guard off again. */
export function guardNavigation(ask: Guard): () => void {
  guard = ask;
  return () => (guard = undefined);
}

function isAnotherPage(to: string): boolean {
  return pathOf(to) !== pathOf(address.get());
}

addEventListener('hashchange', () => {
  const target = readHash();
  if (!guard || !isAnotherPage(target)) return address.set(target);
  // The browser has moved already, so the page's own address is put back while the question is open.
  history.pushState(null, '', `#${address.get()}`);
  guard(() => {
    guard = undefined;
    history.back();
  });
});
