type Cell = string | number | undefined;

/** Aligned columns under their titles, with figures to the right. A cell cannot break its line. */
export function table<Row>(rows: readonly Row[], columns: Record<string, (row: Row) => Cell>): string {
  const padded = Object.entries(columns).map(([title, cellOf]) => {
    const cells = rows.map(cellOf);
    const texts = [
      title.toUpperCase(),
      ...cells.map((cell) => printable(String(cell ?? '-')).replace(/\s/g, ' ')),
    ];
    const width = Math.max(...texts.map(({ length }) => length));
    const isFigure = cells.some((cell) => typeof cell === 'number');
    return texts.map((text) => (isFigure ? text.padStart(width) : text.padEnd(width)));
  });
  return padded[0]!
    .map((_, line) =>
      padded
        .map((column) => column[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Keeps text from a module or a file from steering the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
