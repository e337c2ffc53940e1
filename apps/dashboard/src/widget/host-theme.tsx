import { MantineProvider, type MantineColorSchemeManager } from '@mantine/core';
import { useColorScheme } from '@mantine/hooks';
import { useMemo, type ReactNode } from 'react';
import type { Start } from '#widget';
import { cssVariables, theme } from '../components/theme.js';
import { shadesOf } from './shades.js';

const nothing = (): void => undefined;

/** The host chooses, whatever this person once chose in the dashboard. */
const FORGETFUL: MantineColorSchemeManager = {
  get: (scheme) => scheme,
  set: nothing,
  subscribe: nothing,
  unsubscribe: nothing,
  clear: nothing,
};

export function HostTheme({
  color,
  colorScheme = 'auto',
  children,
}: Start & { children: ReactNode }): ReactNode {
  const system = useColorScheme(undefined, { getInitialValueInEffect: false });
  const themed = useMemo(
    () => (color ? { ...theme, colors: { ...theme.colors, brand: shadesOf(color) } } : theme),
    [color],
  );
  return (
    <MantineProvider
      theme={themed}
      cssVariablesResolver={cssVariables}
      colorSchemeManager={FORGETFUL}
      forceColorScheme={colorScheme === 'auto' ? system : colorScheme}
    >
      {children}
    </MantineProvider>
  );
}
