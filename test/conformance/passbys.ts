// The trains and the ways of the worked examples, through the code that a run calls.
import { emissionOf } from '../../server/assessment/emissions.ts';
import { Hearing } from '../../server/assessment/hearing.ts';
import { openWay } from '../../server/assessment/open-ground.ts';

const AT_GRADE = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false };

/** One service on one kind of track, heard at 50 ft, and `at` any distance. */
export function passing(train, speedMph, { method = 'general', ground = 'soft', day = 45, night = 12, ...form } = {}) {
  const conditions = { ...AT_GRADE, speedMph, ...form };
  const service = { train: 'train', dayTrains: day, nightTrains: night, peakHourTrains: day / 15 };
  const context = { study: { trains: { train } }, alternative: { method, ground } };
  const { emission, cautions } = emissionOf(service, conditions, context, 'Example');
  const [leqDayDba, leqNightDba] = emission.exposure.Ldn.terms.map(({ value }) => value);
  return {
    ...emission,
    ...{ conditions, emission, cautions, leqDayDba, leqNightDba },
    ldnDba: emission.exposure.Ldn.levelDba,
    partsDba: emission.subsources.map(({ selDba }) => selDba),
    at(distanceFt, way = {}) {
      const hearing = new Hearing({ ...openWay(distanceFt), ...way }, conditions);
      const terms = [];
      const [ldnDba, lmaxDba] = [hearing.levelDba(emission, 'Ldn', terms), hearing.lmaxDba(emission, terms)];
      const values = (label) => terms.filter((term) => label.test(term.label)).map(({ value }) => value);
      const lines = emission.subsources.map(({ heightFt }) => hearing.lines.line(heightFt, ground, emission.manual));
      return { ldnDba, lmaxDba, selDba: hearing.selDba(emission), lines, values };
    },
  };
}

/** The reference level of a train's first subsource, with what its measurements change. */
export const referenceDba = ({ terms }) => terms[0].value + terms[1].value;

/** A wall that hides the whole track. */
export const walled = (heightFt, atFt, distanceFt) => ({
  walls: [{ id: 'wall', heightFt, status: 'proposed', absorptive: false, share: 1 }],
  wallParts: [{ share: 1, crossings: [[0, atFt / distanceFt, atFt]] }],
});
