import type { Term } from '../acoustics/term.ts';
import type { Trace } from '../assessment/trace.ts';
import { formatStation } from '../corridor/station-text.ts';

function termLine({ label, value, unit, role, detail, source }: Term): string {
  const sign = role === 'adjust' && (value ?? 0) >= 0 ? '+' : '';
  const number = value === null ? 'none' : `${sign}${value.toFixed(unit === 'rows' ? 0 : 2)}`;
  return `  ${label.padEnd(32)}${number.padStart(9)} ${unit.padEnd(5)} ${detail} [${source}]`;
}

/** A trace for a terminal. */
export function traceText({ receiver, paths, verdict }: Trace): string {
  const lines = [[receiver.id, receiver.address, receiver.landUse].filter(Boolean).join(', ')];
  for (const { track, section, terms, services } of paths) {
    const extent = `${formatStation(section.fromFt)} to ${formatStation(section.toFt)}`;
    lines.push('', `Track "${track}", loudest section: ${extent}, ${section.profile}`, ...terms.map(termLine));
    for (const service of services)
      lines.push('', `${service.train}: ${service.title}`, ...service.terms.map(termLine));
  }
  lines.push('', `Impact: ${receiver.impact}`, ...verdict.map(termLine));
  if (receiver.note) lines.push('', receiver.note);
  return `${lines.join('\n')}\n`;
}
