const ROW = /<t[dh]\b[^<>]*>([^<]*)<\/t[dh]>\s*<t[dh]\b[^<>]*>([^<]*)<\/t[dh]>\s*<\/tr>/gi;
const ENTITIES: Record<string, string | undefined> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' };

function plainText(html: string): string {
  const character = (whole: string, name: string): string => {
    const code = Number(name.replace('#', '0'));
    return name.startsWith('#') && code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? whole);
  };
  return html.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, character).trim();
}

/** ArcGIS writes a feature's attributes only into its balloon, as a table of names and values. */
export function balloonFields(description: string): [name: string, value: string | null][] {
  return [...description.matchAll(ROW)].map(([, name, cell]) => {
    const value = plainText(cell);
    return [plainText(name), /^<null>$/i.test(value) ? null : value];
  });
}
