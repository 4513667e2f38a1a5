// The Surface Transportation Board's counts of receptors.
import { baselineOf, futureDba, projectDbaForIncrease, type Baseline } from '../../acoustics/cumulative.ts';
import type { Level } from '../../acoustics/decibels.ts';
import { given, shown, type Term } from '../../acoustics/term.ts';
import { info, warning } from '../../note.ts';
import { STB_DEFAULTS } from '../../study/parts/existing.ts';
import { count, someOf } from '../../words.ts';
import type { JudgeSetting } from '../alternative.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import { tallyOf } from '../totals.ts';
import { heardIn, type Limit, type OtherCriteria, type Quietest } from './limits.ts';
import { missingRemedy } from './quietest.ts';
import type { Today } from './today.ts';

const GROUP = "STB's tests";
const RECALLED = '49 CFR 1105.7(e)(6), not checked against its text';

const COLUMNS: ResultTable['columns'] = [
  { name: 'id', title: 'Receiver', type: 'text' },
  { name: 'address', title: 'Address', type: 'text' },
  { name: 'landUse', title: 'Land use', type: 'text' },
  { name: 'units', title: 'Units', type: 'integer' },
  { name: 'projectDba', title: 'Project DNL', type: 1 },
  { name: 'existingDba', title: 'Existing DNL', type: 1 },
  { name: 'increaseDb', title: 'Increase, dB', type: 1 },
  { name: 'meetsLevel', title: 'Meets the level', type: 'boolean' },
  { name: 'meetsIncrease', title: 'Meets the increase', type: 'boolean' },
];

export function stbCriteria(setting: JudgeSetting, today: Today, quietest: Quietest): OtherCriteria | null {
  const asked = setting.spec.criteria?.stb;
  if (!asked && !setting.manuals.includes('STB')) return null;
  const { levelDba = STB_DEFAULTS.levelDba, increaseDb = STB_DEFAULTS.increaseDb } = asked ?? {};
  const sourceOf = (own?: number): string => (own === undefined ? RECALLED : "The study's own threshold");
  const [levelLabel, increaseLabel] = [`DNL ${shown(levelDba)} or more`, `Increase of ${shown(increaseDb)} dB or more`];
  const onsetOf = (baseline: Baseline): number => projectDbaForIncrease(baseline, increaseDb);
  const onsetOver = (existingDba: number): number =>
    onsetOf(baselineOf({ levelDba: existingDba, includesLine: true, isOwn: false }, null));

  const limits: Limit[] = [
    {
      kind: 'stb',
      label: levelLabel,
      metric: 'Ldn',
      levelDba,
      onsetAt: () => levelDba,
      uniformOnsetDba: levelDba,
      leastOnsetDba: levelDba,
    },
  ];
  if (quietest('Ldn') < Infinity) {
    const studyDba = today.field.estimator.studyDba.Ldn;
    limits.push({
      kind: 'stb',
      label: increaseLabel,
      metric: 'Ldn',
      levelDba: null,
      onsetAt(at, listener) {
        const heard = today.at(at, 'Ldn', listener);
        return heard && onsetOf(heard.baseline);
      },
      uniformOnsetDba: today.isUniform && studyDba !== undefined ? onsetOver(studyDba) : null,
      leastOnsetDba: onsetOver(quietest('Ldn')),
    });
  }

  function assess(result: Assessed): void {
    const { site, receiver, working, flags } = result;
    if (!site.category) return;
    const { projectDba, heard } = heardIn(result, 'Ldn', setting, today);
    const meets = (onsetDba: number, dba: Level = projectDba): boolean => dba !== null && dba >= onsetDba;
    const totalDba = heard && futureDba(heard.baseline, projectDba);
    const existingDba = heard?.baseline.existingDba ?? null;
    const riseDb = totalDba === null || existingDba === null ? null : totalDba - existingDba;
    receiver.stbLevel = meets(levelDba);
    receiver.stbIncrease = heard && meets(onsetOf(heard.baseline));
    if (!heard) flags.push('stb-no-existing');
    if (heard && meets(levelDba, heard.todayDba)) flags.push('stb-level-today');
    if (heard && receiver.metric !== 'Ldn') working.otherExisting = heard.found;

    const verdict = (isMet: boolean | null): string =>
      isMet === null ? 'Not judged: there is no existing DNL' : isMet ? 'Met' : 'Not met';
    const terms: Term[] = [
      given(
        'Project DNL',
        projectDba,
        'dBA',
        'All that the alternative holds, by day and night',
        'Levels add by energy',
      ),
      given('Test of level', levelDba, 'dBA', verdict(receiver.stbLevel), sourceOf(asked?.levelDba)),
    ];
    if (existingDba !== null && totalDba !== null) {
      const detail = `Everything heard after the project, ${shown(totalDba)}, less the existing ${shown(existingDba)}`;
      terms.push(given('Increase in DNL', riseDb, 'dB', detail, 'Levels add by energy'));
    }
    working.stb = [
      ...terms,
      given('Test of increase', increaseDb, 'dB', verdict(receiver.stbIncrease), sourceOf(asked?.increaseDb)),
    ];
    const { id, address, landUse, units, counted, stbLevel: meetsLevel, stbIncrease: meetsIncrease } = receiver;
    if (counted && (meetsLevel || meetsIncrease))
      (result.tabled ??= {}).stb = {
        id,
        address,
        landUse,
        units,
        projectDba,
        existingDba,
        increaseDb: riseDb,
        meetsLevel,
        meetsIncrease,
      };
  }

  const finish: OtherCriteria['finish'] = (results) => {
    const tests: [id: string, label: string, test: (result: Assessed) => boolean | null][] = [
      ['stb-level', levelLabel, ({ receiver }) => receiver.stbLevel],
      ['stb-increase', increaseLabel, ({ receiver }) => receiver.stbIncrease],
      ['stb-both', 'Both', ({ receiver }) => receiver.stbLevel && receiver.stbIncrease],
    ];
    if (today.service && !today.isOwnService) {
      tests.push([
        'stb-level-new',
        `${levelLabel}, and not so today`,
        ({ receiver, flags }) => receiver.stbLevel && !flags.includes('stb-level-today'),
      ]);
    }
    const lacking = flagged(results, 'stb-no-existing');
    const notes = [
      info(
        'stb-tests',
        `STB's test of level takes the project's own DNL, and its test of increase takes everything heard. Both count every noise-sensitive site, by DNL.`,
      ),
    ];
    if (lacking.length > 0) {
      const sites = `${count(lacking.length, 'site')} (${someOf(lacking, 3)})`;
      notes.push(
        warning(
          'stb-no-existing',
          `STB's test of increase leaves out ${sites} with no existing Ldn. ${missingRemedy('Ldn')}`,
        ),
      );
    }
    return {
      counts: tests.map(([id, label, test]) => ({
        id,
        group: GROUP,
        label,
        ...tallyOf(results, (each) => test(each) === true),
      })),
      tables: [
        {
          id: 'stb-receptors',
          title: 'STB receptors',
          about: `Noise-sensitive sites with a project DNL of ${shown(levelDba)} or more, or an increase of ${shown(increaseDb)} dB or more.`,
          columns: COLUMNS,
          rows: results.map((result) => result.tabled?.stb).filter((row) => row !== undefined),
        },
      ],
      notes,
    };
  };
  return { limits, assess, finish };
}
