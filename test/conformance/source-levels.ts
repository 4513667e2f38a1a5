/** The three levels that an exposure's last terms hold. */
export function dayAndNight({ Ldn }) {
  const [leqDayDba, leqNightDba] = Ldn.terms.slice(-3).map(({ value }) => value);
  return { leqDayDba, leqNightDba, ldnDba: Ldn.levelDba };
}
