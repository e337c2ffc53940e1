import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  headings: {
    fontWeight: '650',
    sizes: {
      h1: { fontSize: '1.625rem' },
      h2: { fontSize: '1.0625rem' },
      h3: { fontSize: '0.9375rem' },
    },
  },
  primaryColor: 'brand',
  primaryShade: { light: 6, dark: 5 },
  respectReducedMotion: true,
  defaultRadius: 'md',
  colors: {
    brand: [
      '#eef0ff',
      '#dcdffd',
      '#b9bdf7',
      '#9ba0f2',
      '#7c81ea',
      '#5559df',
      '#4247d6',
      '#363abd',
      '#2e32a8',
      '#232894',
    ],
    dark: [
      '#e4e6ee',
      '#c3c7d4',
      '#9da3b5',
      '#767c90',
      '#353a4a',
      '#2a2e3c',
      '#212430',
      '#191b25',
      '#12141b',
      '#0c0d12',
    ],
  },
  components: {
    Paper: { defaultProps: { withBorder: true, radius: 'lg' } },
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 600 } },
    Menu: {
      defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false },
    },
    Notification: { styles: { description: { color: 'var(--mantine-color-text)' } } },
    Table: { defaultProps: { verticalSpacing: 'sm', horizontalSpacing: 'md' } },
  },
});

/** For dark pages. It is mixed, since the widget's host may choose another brand colour. */
function brandTint(percent: number): string {
  return `color-mix(in srgb, var(--mantine-color-brand-5) ${percent}%, var(--mantine-color-dark-7))`;
}

/** Mantine's own dimmed and coloured text is too pale to meet WCAG AA. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--page-background': '#f6f7fb',
    '--grid-line': '#e6e8ef',
    '--problem-background': '#fff0f0',
    '--edit-background': 'var(--mantine-color-brand-0)',
    '--mantine-color-text': '#171a26',
    '--mantine-color-dimmed': '#5d6478',
    '--mantine-color-placeholder': '#6b7286',
    '--mantine-color-red-text': '#c22727',
    '--mantine-color-error': '#c22727',
    '--mantine-color-gray-light': '#e9ebf2',
    '--mantine-color-gray-light-hover': '#dfe2eb',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-light-color': '#a61e1e',
    '--mantine-color-teal-text': '#087352',
    '--mantine-color-teal-light-color': '#066649',
    '--mantine-color-yellow-light-color': '#7a4d00',
  },
  dark: {
    '--page-background': '#12141b',
    '--grid-line': '#2a2e3c',
    '--problem-background': '#3a1d22',
    '--edit-background': brandTint(22),
    '--mantine-color-placeholder': '#9da3b5',
    '--mantine-color-error': '#ff8787',
    '--mantine-color-anchor': '#9ba0f2',
    // Mantine's own tints are loud on so dark a page.
    '--mantine-color-brand-light': brandTint(25),
    '--mantine-color-brand-light-hover': brandTint(34),
    '--mantine-color-yellow-light': '#382f17',
    '--mantine-color-red-light': '#421f24',
    '--mantine-color-teal-light': '#14382f',
    '--mantine-color-gray-light': '#2a2e3c',
    '--mantine-color-gray-light-hover': '#353a4a',
  },
});
