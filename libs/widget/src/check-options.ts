import type { WidgetOptions } from './options.js';

const TYPES: Record<keyof WidgetOptions, string[]> = {
  url: ['string'],
  importer: ['string'],
  token: ['string', 'function'],
  color: ['string'],
  logo: ['string'],
  colorScheme: ['string'],
  onRows: ['function'],
  onFailedRows: ['function'],
  onComplete: ['function'],
  onClose: ['function'],
};

/** Plain pages have no compiler, and a misspelt `onRows` would have the rows written. */
export function checkOptions(options: WidgetOptions): void {
  for (const [name, value] of Object.entries({ ...options })) {
    if (!Object.hasOwn(TYPES, name)) refuse(`there is no option "${name}"`);
    const types = TYPES[name as keyof WidgetOptions];
    if ((value as unknown) !== undefined && !types.includes(typeof value))
      refuse(`"${name}" must be a ${types.join(' or a ')}`);
  }
  const { url, importer, color, colorScheme = 'auto' } = { ...options };
  if (!url) refuse('"url" is needed');
  if (!importer) refuse('"importer" is needed');
  if (options.onFailedRows && !options.onRows) refuse('"onFailedRows" needs "onRows"');
  if (color !== undefined && !CSS.supports('color', color)) refuse('"color" is no CSS colour');
  if (!['light', 'dark', 'auto'].includes(colorScheme))
    refuse('"colorScheme" must be light, dark or auto');
}

/** Gives the address with a closing slash, so that others can be resolved against it. */
export function serverAddress(url: string): URL {
  const address = parseUrl(url);
  if (!address?.protocol.startsWith('http')) refuse('"url" must be an http or https address');
  address.pathname = address.pathname.replace(/\/?$/, '/');
  return address;
}

function parseUrl(url: string): URL | undefined {
  try {
    return new URL(url, document.baseURI);
  } catch {
    return undefined;
  }
}

function refuse(reason: string): never {
  throw new TypeError(`launchRowgate: ${reason}.`);
}
