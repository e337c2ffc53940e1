import { readFileSync } from 'node:fs';
import semver from 'semver';

interface Package {
  engines?: { node?: string };
  resolved?: string;
}

function readJson<Content>(path: string): Content {
  return JSON.parse(readFileSync(path, 'utf8')) as Content;
}

const claimed = readJson<Package>('package.json').engines?.node ?? '*';
const { packages } = readJson<{ packages: Record<string, Package> }>('package-lock.json');
const locked = Object.entries(packages);

// npm leaves out an optional package that excludes the running Node, and warns of any other.
// Development packages count too, since `npm start` installs them.
it('locks only packages that support every Node version that Rowgate claims', () => {
  const narrower = locked
    .map(([path, { engines }]) => ({ path, supported: engines?.node ?? '*' }))
    .filter(({ supported }) => !semver.subset(claimed, supported));
  expect(narrower).toEqual([]);
});

it('ties no package to a registry', () => {
  expect(locked.filter(([, { resolved }]) => resolved !== undefined)).toEqual([]);
});
