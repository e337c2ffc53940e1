export interface SweepPoint {
  /** Rows in a batch. */
  size: number;
  window: number;
  /** Rows a second. */
  speed: number;
}

const [WIDTH, HEIGHT] = [720, 400];
const PLOT = { left: 70, right: 590, top: 40, bottom: 345 };
const SPEED_STEP = 20_000;
/** Told apart by colour-blind readers too. */
const COLOURS = ['#d55e00', '#009e73', '#0072b2', '#cc79a7'];
const LEGEND_LINE = 22;

/** Speed against batch size, with a line for each window, as SVG. */
export function drawSweep(points: readonly SweepPoint[], automatic: SweepPoint): string {
  const all = [...points, automatic];
  const least = Math.min(...all.map(({ size }) => size));
  const most = Math.max(...all.map(({ size }) => size));
  const steps = Math.ceil((1.05 * Math.max(...all.map(({ speed }) => speed))) / SPEED_STEP);
  const x = (size: number): number =>
    between(PLOT.left + 15, PLOT.right - 15, Math.log(size / least) / Math.log(most / least));
  const y = (speed: number): number => between(PLOT.bottom, PLOT.top, speed / steps / SPEED_STEP);

  const speeds = Array.from({ length: steps + 1 }, (_, step) => step * SPEED_STEP);
  const grid = speeds.flatMap((speed) => [
    `<path d="M${PLOT.left} ${y(speed)}H${PLOT.right}" stroke="#ddd"/>`,
    label(PLOT.left - 8, y(speed) + 4, speed.toLocaleString('en'), 'end'),
  ]);
  const sizes = distinct(points.map(({ size }) => size)).map((size) =>
    label(x(size), PLOT.bottom + 20, size.toLocaleString('en'), 'middle'),
  );
  const windows = distinct(points.map(({ window }) => window));
  const lines = windows.flatMap((window, index) => {
    const colour = COLOURS[index % COLOURS.length] ?? '';
    const own = points.filter((point) => point.window === window);
    const corners = own.map(({ size, speed }) => `${x(size)},${y(speed)}`).join(' ');
    const key = PLOT.top + LEGEND_LINE * (index + 1);
    return [
      `<polyline points="${corners}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      ...own.map(({ size, speed }) => dot(x(size), y(speed), colour)),
      dot(PLOT.right + 25, key, colour),
      label(PLOT.right + 40, key + 4, `Window ${window}`),
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    '<title>Rows a second by batch size and window</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    label(10, 22, 'Rows a second'),
    label((PLOT.left + PLOT.right) / 2, HEIGHT - 12, 'Rows in a batch', 'middle'),
    ...grid,
    ...sizes,
    ...lines,
    diamond(x(automatic.size), y(automatic.speed)),
    diamond(PLOT.right + 25, PLOT.top),
    label(PLOT.right + 40, PLOT.top + 4, 'Automatic'),
    '</svg>\n',
  ].join('\n');
}

function between(from: number, to: number, share: number): number {
  return Math.round(from + (to - from) * share);
}

function distinct(numbers: number[]): number[] {
  return [...new Set(numbers)];
}

function label(x: number, y: number, text: string, anchor = 'start'): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="#222">${text}</text>`;
}

function dot(x: number, y: number, colour: string): string {
  return `<circle cx="${x}" cy="${y}" r="3.5" fill="${colour}"/>`;
}

function diamond(x: number, y: number): string {
  return `<path d="M${x} ${y - 8}l8 8-8 8-8-8z" fill="#000" stroke="#fff"/>`;
}
