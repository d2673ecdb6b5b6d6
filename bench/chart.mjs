const SHELLS = [
  ['limpet', '#0b7a75'],
  ['dash', '#9aa5b1'],
  ['just-bash', '#e0a030'],
];
const TICKS = [0.01, 0.1, 1, 10, 100];
const [WIDTH, LEFT, TOP, ROW, BAR, DECADE] = [720, 120, 56, 40, 10, 135];

const place = (ratio) => (LEFT + DECADE * Math.log10(Math.max(ratio, TICKS[0]) / TICKS[0])).toFixed(1);
const text = (x, y, words, anchor = 'start') => `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;

function bar(ratio, y, colour) {
  if (!ratio) return '';
  const [from, to] = [place(Math.min(ratio, 1)), place(Math.max(ratio, 1))];
  return `<rect x="${from}" y="${y}" width="${Math.max(1, to - from).toFixed(1)}" height="${BAR - 1}" fill="${colour}"/>`;
}

/** An SVG of the speeds on a logarithmic scale. Bars start at bash's. */
export function chart(rows) {
  const bottom = TOP + ROW * rows.length;
  const legend = SHELLS.filter((_, index) => rows.some(({ ratios }) => ratios[index])).map(
    ([name, colour], index) =>
      `<rect x="${440 + 85 * index}" y="12" width="10" height="10" fill="${colour}"/>${text(454 + 85 * index, 22, name)}`,
  );
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${place(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/>${text(place(tick), TOP - 12, tick === 1 ? 'bash' : `${tick}x`, 'middle')}`,
  );
  const bars = rows.map(({ name, ratios }, row) => {
    const y = TOP + ROW * row;
    return (
      text(LEFT - 12, y + 19, name, 'end') +
      ratios.map((ratio, index) => bar(ratio, y + BAR * index, SHELLS[index][1])).join('')
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 8}" font-family="sans-serif" font-size="13">`,
    `<rect width="100%" height="100%" fill="white"/>${text(12, 22, 'Speed as a multiple of bash’s: further right is faster')}`,
    ...legend,
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
