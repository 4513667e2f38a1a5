// What the page shows is kept after the # of its address, which a browser sends to no server.

export interface Link {
  lang?: string;
  alternative?: string;
  address?: string;
  /** As `edition.number`, since another edition numbers its places afresh. */
  place?: string;
}

export const readLink = (): Link => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** With `isStep`, Back returns from it. */
export function writeLink(change: Link, isStep = false): void {
  const pairs = Object.entries({ ...readLink(), ...change }).filter(([, value]) => value);
  const hash = pairs.length > 0 ? `#${new URLSearchParams(pairs)}` : '';
  if (hash !== location.hash)
    history[isStep ? 'pushState' : 'replaceState'](null, '', location.pathname + location.search + hash);
}
