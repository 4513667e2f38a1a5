import { InputError } from '../input-error.ts';

/** By how a file begins, read as Latin-1. */
const SIGNATURES = {
  png: /^\x89PNG/,
  jpeg: /^\xff\xd8\xff/,
  webp: /^RIFF.{4}WEBP/s,
  'svg+xml': /^(\xef\xbb\xbf)?\s*(?=<)[^]*<svg[\s>]/,
};

/** A logo goes out as a data URL, never as a file: in an <img> an SVG can run no script. */
export function logoUrl(bytes: Buffer, name: string): string {
  const start = bytes.toString('latin1', 0, 4000);
  const [type] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (!type) throw new InputError(`${name} is not a PNG, JPEG, WebP or SVG image. Save it as one of those.`);
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}

/** A browser names a file's type by its extension, which may be wrong. */
export const checkedLogo = (dataUrl: string): string =>
  logoUrl(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'), 'The logo');
