import { readStored, removeStored, store } from './storage.js';

const KEY = 'rowgate:token';

/** The token that this browser signed in with, which its tabs share. */
export const storedToken = {
  get: (): string | undefined => readStored('localStorage', KEY),
  set: (token: string): void => store('localStorage', KEY, token),

  /** Another tab may have stored a better one meanwhile, which stays. */
  forget(token: string | undefined): void {
    if (storedToken.get() === token) removeStored('localStorage', KEY);
  },

  /** Tells of a token that another tab has forgotten. */
  onForgotten(listener: (token: string) => void): void {
    addEventListener('storage', ({ key, oldValue, newValue }) => {
      if (key === KEY && oldValue !== null && newValue === null) listener(oldValue);
    });
  },
};
