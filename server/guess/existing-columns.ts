import { hourOfDay } from '../study/clock-time.ts';
import { ROAD_CLASSES } from '../study/parts/existing.ts';
import { named, shareOf, type Candidate, type Choices } from './columns.ts';

const PART_OF_DAY = { peak: 'peak|pk', midday: 'mid(day)?', lateNight: '(late)?night|late' };

const ldnColumns = (columns: readonly Candidate[]): Candidate[] =>
  named(columns, /^(ex(ist(ing)?)?|amb(ient)?|meas(ured)?)?(ldn|dnl)(24h?r?)?(dba?)?$/, /^existingld$/);

const leqColumns = (
  columns: readonly Candidate[],
  part = '(ex(ist(ing)?)?|amb(ient)?|meas(ured)?|hourly)?',
): Candidate[] => named(columns, new RegExp(`^((${part})(hour|hr)?la?eq|la?eq(${part}))(1?hr?)?(d|dba?)?$`));

export const nameColumns = (columns: readonly Candidate[], things: string): Candidate[] =>
  named(columns, new RegExp(`^(${things})?(name|nm)$`), new RegExp(`^(${things})(id|no)?$`));

export const measurementChoices = (columns: readonly Candidate[]): Choices => ({
  id: named(columns, /^(meas(urement)?|monitor|site|loc(ation)?)(id|no|num)$/, /^(id|site)$/, /^(site)?name$/).filter(
    ({ distinctShare }) => distinctShare === 1,
  ),
  ldnDba: ldnColumns(columns),
  leqDba: leqColumns(columns),
  startTime: named(columns, /^(start|begin)(date)?(time|hour)?$/, /^(date)?time$|^hour$/).filter(
    ({ texts }) => shareOf(texts, (text) => hourOfDay(text) !== null) >= 0.5,
  ),
  peakLeqDba: leqColumns(columns, PART_OF_DAY.peak),
  middayLeqDba: leqColumns(columns, PART_OF_DAY.midday),
  lateNightLeqDba: [...leqColumns(columns, PART_OF_DAY.lateNight), ...named(columns, /^latenightl$/)],
});

export const noiseZoneChoices = (columns: readonly Candidate[]): Choices => ({
  name: nameColumns(columns, 'zone|area|cluster'),
  ldnDba: ldnColumns(columns),
  leqDba: leqColumns(columns),
  measurement: named(columns, /^measurement?$/, /^(meas(urement)?|monitor)(site)?(id|no)?$/),
});

export const airportChoices = (columns: readonly Candidate[]): Choices => ({
  name: nameColumns(columns, 'airport'),
  ldnDba: [...ldnColumns(columns), ...named(columns, /^(noise)?(dba?|level|contour|decibels?)$/)],
});

export function roadChoices(columns: readonly Candidate[]): Choices {
  const name = named(columns, /^(full|street|st|road|rd|route)?name$/, /^(street|road|route)$/);
  const classes = named(
    columns,
    /^roadclass$/,
    /^(highway|mtfcc|fclass|fsystem|func\w*cl\w*)$/,
    /^(road|rd|street|st)?(class|type)$/,
  );
  const ours = ({ texts }: Candidate): boolean =>
    texts.every((text) => ROAD_CLASSES.some((roadClass) => roadClass === text.toLowerCase()));
  return {
    name,
    // With no column of classes, the analyst can class the streets by name.
    roadClass: [...columns.filter(ours), ...classes, ...name],
    lanes: named(columns, /^(num|no|n|tot|total|through|thru)?lanes$/),
    gradeSeparated: named(columns, /^gradesepar(ated)?$/),
  };
}

export const railroadChoices = (columns: readonly Candidate[]): Choices => ({
  name: named(columns, /^(line|route|rail|rr)?name$/, /^(line|subdiv(ision)?)$/),
  trainsPerDay: named(columns, /^(trainsperd(ay)?|dailytrains|trainsday)$/),
});

export const populationChoices = (columns: readonly Candidate[]): Choices => ({
  name: named(columns, /^geoid\d*$/, /^name\w*$/),
  // A bare "density" may be to the acre or the square kilometer.
  peoplePerSqMi: named(columns, /^(people|pop|population)\d*(per)?sq?mi(le)?$/, /^peoplepers$/),
  population: named(columns, /^(tot|total)?(pop|population)(\d\d|\d{4})?$/, /^(p0010001|p1001n|b01003001e)$/),
  landAreaSqM: named(columns, /^(aland|arealand)\d*$/, /^landareasq?m?$/),
});
