import { chromium } from 'playwright-core';
import { CHROMIUM } from './needs.ts';

export const launchBrowser = () =>
  chromium.launch({
    executablePath: CHROMIUM,
    // Only the map needs WebGL. Compositing the whole page on an emulated GPU takes half as long again.
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-gpu-compositing',
      '--disable-background-networking',
    ],
  });

/**
 * A page in a profile of its own. `faults` gathers its script errors, and any request that would have left loopback,
 * which is stopped.
 */
export async function openPage(browser, url, options = {}) {
  const viewport = { width: 1440, height: 900 };
  // The layout is the same, with a quarter of the pixels to draw.
  const deviceScaleFactor = process.env.SCREENSHOT_DIR ? 1 : 0.5;
  const context = await browser.newContext({ viewport, deviceScaleFactor, reducedMotion: 'reduce', ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    // The browser logs each refusal by the service; the tests look for those on the page.
    if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) faults.push(message.text());
  });
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => {
      faults.push(`Left loopback: ${route.request().url()}`);
      return route.abort();
    },
  );
  await page.goto(url);
  return { page, faults };
}

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const showPanel = (page, title) => button(page.getByRole('navigation'), title).click();

/** Waits until the map has drawn all that it was given. */
export async function mapSettles(page) {
  await page.locator('.legend').waitFor();
  // The address follows the camera by up to 300 ms, and a change makes the map busy only at its next frame.
  await page.evaluate(
    () => new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(resolve)), 350)),
  );
  await page.locator('.map[aria-busy=false]').waitFor();
}

/** With SCREENSHOT_DIR set, saves a picture there for a person to look at. */
export async function snap(page, name) {
  if (!process.env.SCREENSHOT_DIR) return;
  await mapSettles(page);
  await page.screenshot({ path: `${process.env.SCREENSHOT_DIR}/${name}.png` });
}

export const textFile = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

export async function chooseFiles(page, opener, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), opener.click()]);
  await chooser.setFiles(files);
}

/** Presses Run, and waits for that run's totals. */
export async function runStudy(page, number) {
  await button(page, 'Run').click();
  await showPanel(page, 'Results');
  await page.locator('option:checked', { hasText: `Run ${number},` }).waitFor({ state: 'attached' });
}

/** The totals on the page, as [sites, dwelling units]. */
export async function shownTotals(page) {
  const cards = page.getByRole('group', { name: 'Totals' }).getByRole('button');
  await cards.first().waitFor();
  const [severe, moderate, none, notAssessed] = (await cards.allInnerTexts()).map((text) =>
    text.replaceAll(',', '').match(/\d+/g).map(Number),
  );
  return { severe, moderate, none, notAssessed };
}

/** Where a longitude and latitude is on the screen, by Web Mercator from the camera in the address. */
export async function pixelOf(page, [lon, lat]) {
  await mapSettles(page);
  const [zoom, centerLat, centerLon] = new URL(page.url()).hash.replace('#map=', '').split('/').map(Number);
  const box = await page.locator('.map').boundingBox();
  const worldPx = 512 * 2 ** zoom;
  const north = (degrees) => Math.asinh(Math.tan((degrees * Math.PI) / 180)) / (2 * Math.PI);
  return [
    box.x + box.width / 2 + ((lon - centerLon) / 360) * worldPx,
    box.y + box.height / 2 - (north(lat) - north(centerLat)) * worldPx,
  ];
}

export const clickMap = async (page, lonLat) => page.mouse.click(...(await pixelOf(page, lonLat)));
