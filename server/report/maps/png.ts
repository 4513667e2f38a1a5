import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT_FILES, HALO_PT, type Drawing, type Mark } from './marks.ts';

const DOTS_PER_INCH = 220;

let fonts: Promise<Buffer[]> | undefined;
async function load(): Promise<Buffer[]> {
  await initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return Promise.all(Object.values(FONT_FILES).map((file) => readFile(file)));
}

const escaped = (text: string): string => text.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function svgOf(mark: Mark, position: number): string {
  switch (mark.kind) {
    case 'path': {
      const { d, fill = 'none', fillOpacity = 1, stroke = 'none', widthPt = 1, dashesPt } = mark;
      const dashes = dashesPt ? ` stroke-dasharray="${dashesPt.join()}"` : '';
      return `<path d="${d}" fill="${fill}" fill-opacity="${fillOpacity}" stroke="${stroke}" stroke-width="${widthPt}"${dashes}/>`;
    }
    case 'text': {
      const { text, at, sizePt, bold, color, align = 'start', turnDeg = 0, halo } = mark;
      const edge = halo ? ` stroke="#fff" stroke-width="${HALO_PT}" paint-order="stroke"` : '';
      return (
        `<text transform="translate(${at.join()}) rotate(${turnDeg})" font-size="${sizePt}" ` +
        `font-weight="${bold ? 700 : 400}" fill="${color}" text-anchor="${align}"${edge}>${escaped(text)}</text>`
      );
    }
    case 'clip': {
      const { x, y, width, height } = mark.frame;
      return (
        `<clipPath id="c${position}"><rect x="${x}" y="${y}" width="${width}" height="${height}"/></clipPath>` +
        `<g clip-path="url(#c${position})">${mark.marks.map(svgOf).join('')}</g>`
      );
    }
    case 'link':
      return '';
  }
}

export async function drawPng({ widthPt, heightPt, marks }: Drawing): Promise<Uint8Array> {
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${widthPt}" height="${heightPt}" fill-rule="evenodd" ` +
    `stroke-linejoin="round">${marks.map(svgOf).join('')}</svg>`;
  const renderer = new Resvg(svg, {
    background: '#fff',
    fitTo: { mode: 'zoom', value: DOTS_PER_INCH / 72 },
    font: { fontBuffers: await (fonts ??= load()) },
  });
  const picture = renderer.render();
  try {
    return picture.asPng();
  } finally {
    picture.free();
    renderer.free();
  }
}
