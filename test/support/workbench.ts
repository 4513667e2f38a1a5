import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { apiAt } from './api.ts';
import { field, launchBrowser, openPage } from './browser.ts';
import { startServer } from './server.ts';
import { smallStudy } from './small-study.ts';

/** A service and a browser for a suite. A test fails if its pages logged an error or tried another host. */
export function useWorkbench(options = {}) {
  let server, browser;
  const opened = [];
  const bench = {
    server: undefined,
    api: undefined,
    sampleId: undefined,
    async open(address = '/', pageOptions = {}) {
      const entry = await openPage(browser, new URL(address, server.url).href, pageOptions);
      opened.push(entry);
      return entry.page;
    },
    /** Stores and runs a study, and opens it with `query` added to its address. */
    async openStudy(input = smallStudy(), query = '') {
      const { id } = await bench.api.importStudy(input);
      const run = await bench.api.run(id);
      const page = await bench.open(`/?study=${id}${query}`);
      await field(page, 'Noise impact').waitFor();
      return { id, run, page };
    },
    stored: async (id) => (await bench.api.get(`/studies/${id}`)).study,
  };
  beforeAll(async () => {
    [server, browser] = await Promise.all([startServer(options), launchBrowser()]);
    Object.assign(bench, { server, api: apiAt(server.url), sampleId: server.sampleId });
  });
  afterEach(async ({ task }) => {
    const pages = opened.splice(0);
    const faults = pages.flatMap((entry) => entry.faults);
    for (const { page } of pages) {
      if (process.env.SCREENSHOT_DIR && task.result?.state === 'fail')
        await page.screenshot({
          path: `${process.env.SCREENSHOT_DIR}/failed-${task.name.replace(/\W+/g, '-').slice(0, 30)}.png`,
        });
      await page.context().close();
    }
    expect(faults).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  return bench;
}

export const studyIdOf = (page) => new URL(page.url()).searchParams.get('study');
