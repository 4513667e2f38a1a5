import type { RangeResponse, Source } from 'pmtiles';

/**
 * Reads a PMTiles file in ranges where the host allows. Some hosts ignore a range and send the whole file, and some
 * cut the range from a compressed copy. Then the file is fetched once and kept.
 */
export function archiveSource(url: string): Source {
  let whole: Promise<ArrayBuffer> | undefined;

  function keep(coming: Promise<Response>): Promise<ArrayBuffer> {
    whole = coming.then((response) =>
      response.ok ? response.arrayBuffer() : Promise.reject(new Error(`${url}: ${response.status}`)),
    );
    whole.catch(() => (whole = undefined));
    return whole;
  }

  async function read(offset: number, length: number): Promise<ArrayBuffer> {
    const slice = (bytes: ArrayBuffer): ArrayBuffer => bytes.slice(offset, offset + length);
    if (whole) return whole.then(slice);
    // Browsers' caches have mixed up ranges that were asked for at the same time.
    const request = { headers: { range: `bytes=${offset}-${offset + length - 1}` }, cache: 'no-store' } as const;
    const response = await fetch(url, request).catch(() => undefined);
    if (response?.status === 206 && !response.headers.has('content-encoding')) return response.arrayBuffer();
    return (whole ?? keep(response?.status === 200 ? Promise.resolve(response) : fetch(url))).then(slice);
  }

  return {
    getKey: () => 'map',
    getBytes: async (offset, length): Promise<RangeResponse> => ({ data: await read(offset, length) }),
  };
}
