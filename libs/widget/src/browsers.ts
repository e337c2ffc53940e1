/** The oldest browsers that have all that the pages use. `docs/browsers.md` names what sets each. */
export const OLDEST_BROWSERS = ['chrome111', 'edge111', 'firefox121', 'safari16.4', 'ios16.4'];

/**
 * Holds from just those versions on: `color-mix` came with Chrome 111, `:has` with Firefox 121, and
 * `lh` with Safari 16.4. It is CSS so that a browser which can't parse the scripts can still judge it.
 */
export const IS_NEW_ENOUGH =
  '(color: color-mix(in srgb, red, red)) and selector(:has(a)) and (width: 1lh)';
