// `verdictOf` as SQL on the table of results. A test holds the two to each other.
import { sql, type RawBuilder } from 'kysely';
import type { Theme, Verdict } from '../server/assessment/themes.ts';

const orScreened = (verdict: string, isInside: string): string =>
  `case when ${verdict} <> 'not-assessed' or ${isInside} is null then ${verdict}
        when ${isInside} then 'inside' else 'outside' end`;

const VERDICTS: Record<Theme, string> = {
  noise: orScreened('impact', 'screening'),
  vibration: orScreened('vibration_impact', 'vibration_screening'),
  groundborne: 'groundborne_impact',
  construction: `case when construction_impact is null then 'not-assessed'
                      when construction_impact in ('none', 'not-assessed') then construction_impact else 'impact' end`,
};

const MARGINS: Record<Theme, string> = {
  noise: 'project_dba - moderate_dba',
  vibration: 'coalesce(vibration_vdb - vibration_limit_vdb, davis_vdb_re1nms - davis_limit_vdb_re1nms)',
  groundborne: 'groundborne_dba - groundborne_limit_dba',
  construction: 'length(construction_impact)',
};

export const verdictIn = (theme: Theme): RawBuilder<Verdict> => sql.raw(`(${VERDICTS[theme]})`);

/** Orders the sites of one verdict, the worst last. */
export const marginIn = (theme: Theme): RawBuilder<number | null> => sql.raw(`(${MARGINS[theme]})`);
