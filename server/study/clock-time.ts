const DATE = /^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4})[t,\s]+/;
/** Hours, minutes and a half of the day. An offset from UTC is passed over, unless it is zero: that is no local time. */
const TIME = /^(\d\d?)(?::?(\d\d))?(?::\d\d(?:\.\d+)?)?\s*(?:([ap])\.?m?\.?|[+-](?:0[1-9]|1[0-2])(?::?00)?)?$/;

/** The hour of the day, from 0 to under 24, that a time such as "14:30", "1430" or "5/1/24 2:30 PM" gives. */
export function hourOfDay(written: string): number | null {
  const found = TIME.exec(written.trim().toLowerCase().replace(DATE, ''));
  if (!found) return null;
  const [hours, minutes, half] = [Number(found[1]), Number(found[2] ?? 0), found[3] as string | undefined];
  if (minutes > 59 || hours > (half ? 12 : 24)) return null;
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours % 24) + minutes / 60;
}
