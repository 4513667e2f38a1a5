// The public page as Vite built it from web/resident.
import { readdir, readFile } from 'node:fs/promises';
import { builtPath } from '../package.ts';
import type { Files } from './build-data.ts';
import { HEAD_FILE, type Messages, type SiteHead } from './public-data.ts';

export const ASSETS_FOLDER = builtPath('resident/assets');
export const ASSETS_ROUTE = '/public/assets/';

export interface PageSetting {
  mode: 'static' | 'live' | 'preview';
  /** Where site.json is, with a slash at the end. */
  dataUrl: string;
  /** For a link's preview, and for search engines, which may run no script. */
  title?: string;
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export async function pageHtml({ mode, dataUrl, title }: PageSetting): Promise<string> {
  const html = await readFile(builtPath('resident/index.html'), 'utf8');
  return (mode === 'static' ? html : html.replaceAll('./assets/', ASSETS_ROUTE))
    .replace(/data-mode="\w+" data-url="[^"]*"/, () => `data-mode="${mode}" data-url="${escaped(dataUrl)}"`)
    .replace(/(?<=<title>).*(?=<\/title>)/, (standing) => escaped(title ?? standing));
}

const parsed = <T>(bytes: Uint8Array | undefined): T => JSON.parse(new TextDecoder().decode(bytes)) as T;

export const titleOf = (data: Files): string =>
  parsed<Messages>(data.get(`${parsed<SiteHead>(data.get(HEAD_FILE)).edition}-en.json`)).texts.title;

/** Every file of a static site, by its path. Those that name others come last. */
export async function staticSite(data: Files): Promise<Files> {
  const site: Files = new Map();
  for (const name of await readdir(ASSETS_FOLDER))
    site.set(`assets/${name}`, await readFile(`${ASSETS_FOLDER}/${name}`));
  for (const [name, bytes] of [...data].sort(([a], [b]) => Number(a === HEAD_FILE) - Number(b === HEAD_FILE)))
    site.set(`data/${name}`, bytes);
  return site.set(
    'index.html',
    Buffer.from(await pageHtml({ mode: 'static', dataUrl: 'data/', title: titleOf(data) })),
  );
}
