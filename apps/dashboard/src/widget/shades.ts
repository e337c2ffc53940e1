import { darken, lighten, luminance, type MantineColorsTuple } from '@mantine/core';

/** Brighter than this, a colour misses WCAG AA as text on the page, or under white text. */
const BRIGHTEST = 0.16;
/** Darker than this, a button is lost on the dark page. */
const DIMMEST_ON_DARK = 0.11;
const STEP = 0.03;

/** Mantine's ten shades. The seventh is the colour itself, and the sixth its counterpart for dark pages. */
export function shadesOf(color: string): MantineColorsTuple {
  let main = toRgb(color);
  while (luminance(main) > BRIGHTEST) main = darken(main, STEP);
  let onDark = main;
  while (luminance(onDark) < DIMMEST_ON_DARK) onDark = lighten(onDark, STEP);
  return [
    lighten(onDark, 0.93),
    lighten(onDark, 0.84),
    lighten(onDark, 0.68),
    lighten(onDark, 0.52),
    lighten(onDark, 0.36),
    onDark,
    main,
    darken(main, 0.12),
    darken(main, 0.24),
    darken(main, 0.4),
  ];
}

/** Mantine reads only a few of the ways to write a colour, and a canvas reads them all. */
function toRgb(color: string): string {
  const canvas = document.createElement('canvas').getContext('2d');
  if (!canvas) return color;
  canvas.fillStyle = color;
  // Where it has one, the browser's own spelling is safe from the noise that guards against tracking.
  if (/^#[\da-f]{6}$/.test(canvas.fillStyle)) return canvas.fillStyle;
  canvas.fillRect(0, 0, 1, 1);
  return `rgb(${canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join(', ')})`;
}
