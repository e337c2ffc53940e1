/** As in the style sheet. */
export const NUMBER_WIDTH = 76;
const FONTS = { title: '600 13px', caption: '11px', cell: 'italic 13px' };
const PADDING = 24;

const LEAST = 96;
/** Where the columns don't all fit, a wider one would push the others out of sight. */
const MOST_WHEN_CROWDED = 280;
/** The cell with the most letters may not be the widest, so a column takes this if there is room. */
const SLACK = 48;

const ruler = document.createElement('canvas').getContext('2d');

export function neededWidth(title: string, caption: string, longest: string): number {
  const widest = Math.max(
    measure(title, FONTS.title),
    measure(caption, FONTS.caption),
    measure(longest, FONTS.cell),
  );
  return Math.max(LEAST, Math.ceil(widest) + PADDING);
}

function measure(text: string, font: string): number {
  if (!ruler) return 0;
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

/** Cuts no column short while the frame has room for it. */
export function fitWidths(needed: readonly number[], frameWidth: number): number[] {
  const room = frameWidth - NUMBER_WIDTH;
  const crowded = needed.map((width) => Math.min(width, MOST_WHEN_CROWDED));
  const whole = grow(crowded, needed, room);
  const generous = needed.map((width) => width + SLACK);
  return grow(whole, generous, room);
}

/** Shares out the spare room evenly, and gives no column more than it wants. */
function grow(widths: readonly number[], wanted: readonly number[], room: number): number[] {
  const grown = [...widths];
  let spare = Math.max(0, room - widths.reduce((sum, width) => sum + width, 0));
  const lacking = widths
    .map((width, position) => ({ position, width, lack: (wanted[position] ?? width) - width }))
    .sort((a, b) => a.lack - b.lack);
  for (const [served, { position, width, lack }] of lacking.entries()) {
    const share = Math.min(lack, Math.floor(spare / (lacking.length - served)));
    grown[position] = width + share;
    spare -= share;
  }
  return grown;
}
