import type { Term } from '../acoustics/term.ts';
import type { Block } from '../assessment/term-schema.ts';
import type { Trace } from '../assessment/trace.ts';
import { formatStation } from '../corridor/station-text.ts';

function termLine({ label, value, unit, role, detail, source }: Term): string {
  const sign = role === 'adjust' && (value ?? 0) >= 0 ? '+' : '';
  const number = value === null ? 'none' : `${sign}${value.toFixed(unit === 'rows' ? 0 : unit === 'in/s' ? 3 : 2)}`;
  return `  ${label.padEnd(32)}${number.padStart(9)} ${unit.padEnd(5)} ${detail} [${source}]`;
}

/** A trace for a terminal. */
export function traceText({ receiver, paths, verdict, blocks }: Trace): string {
  const lines = [[receiver.id, receiver.address, receiver.landUse].filter(Boolean).join(', ')];
  for (const { track, section, terms, services } of paths) {
    const extent = `${formatStation(section.fromFt)} to ${formatStation(section.toFt)}`;
    lines.push('', `Track "${track}", loudest section: ${extent}, ${section.profile}`, ...terms.map(termLine));
    for (const service of services)
      lines.push('', `${service.train}: ${service.title}`, ...service.terms.map(termLine));
  }
  const about = (...topics: Block['topic'][]): string[] =>
    blocks
      .filter(({ topic }) => topics.includes(topic))
      .flatMap(({ title, text, terms }) => ['', title, ...(text ? [`  ${text}`] : []), ...terms.map(termLine)]);
  lines.push(...about('source', 'existing'), '', `Impact: ${receiver.impact}`, ...verdict.map(termLine));
  if (receiver.note) lines.push('', receiver.note);
  lines.push(...about('criteria', 'screening', 'vibration'), '', `Vibration: ${receiver.vibrationImpact}`);
  lines.push(`Ground-borne noise: ${receiver.groundborneImpact}`, receiver.vibrationNote, ...about('construction'));
  return `${lines.join('\n')}\n`;
}
