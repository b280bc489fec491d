const COLOURS: Readonly<Record<string, string>> = { 31: "#ff7b72", 36: "#76e3ea" };
const [CELL, LINE, MARGIN] = [8.4, 19, 16];

function attributesOf(codes: readonly string[]): string {
  const fill = codes.map((code) => COLOURS[code]).find(Boolean) ?? (codes.includes("2") && "#8b949e");
  return (
    (fill ? ` fill="${fill}"` : "") +
    (codes.includes("1") ? ' font-weight="bold"' : "") +
    (codes.includes("4") ? ' text-decoration="underline"' : "")
  );
}

/** Draws a terminal's text, with its colours, as SVG. Each piece is placed on the grid, so any font will do. */
export function pictureOf(text: string): string {
  const lines = text.trimEnd().split("\n");
  let codes: string[] = [];
  const pieces = lines.flatMap((line, row) => {
    let column = 0;
    return line.split(/(\p{Cc}\[[\d;]*m| +(?= )| (?=\p{Cc}))/u).flatMap((piece) => {
      if (piece.startsWith("\x1b")) codes = piece.slice(2, -1).split(";");
      else column += piece.length;
      const word = piece.trim();
      if (!word || piece.startsWith("\x1b")) return [];
      const x = (MARGIN + (column - piece.trimStart().length) * CELL).toFixed(1);
      const escaped = word.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
      return `<text x="${x}" y="${MARGIN + 14 + row * LINE}" textLength="${(word.length * CELL).toFixed(1)}"${attributesOf(codes)}>${escaped}</text>`;
    });
  });
  const size = `width="${Math.ceil(96 * CELL) + 2 * MARGIN}" height="${lines.length * LINE + 2 * MARGIN}"`;
  const font = `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e6edf3"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}>`,
    `<rect ${size} rx="8" fill="#0d1117"/>`,
    ...pieces,
    "</svg>\n",
  ].join("\n");
}
