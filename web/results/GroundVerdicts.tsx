import type { ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import { number } from '../format/units.ts';

interface GroundVerdictProps {
  what: string;
  impact: Receiver['vibrationImpact'];
  level: number | null;
  limit: number | null;
  unit: string;
}

function GroundVerdict({ what, impact, level, limit, unit }: GroundVerdictProps): ReactNode {
  const marginDb = level === null || limit === null ? null : level - limit;
  const titles = {
    impact: `${what} impact`,
    none: `No ${what.toLowerCase()} impact`,
    'not-assessed': `${what} not assessed`,
  };
  return (
    <div className={`verdict ${impact === 'impact' ? 'severe' : impact}`}>
      <div>
        <strong>{titles[impact]}</strong>
        {marginDb !== null && (
          <p>
            {number(Math.abs(marginDb), Math.abs(marginDb) < 0.1 ? 2 : 1)} dB {marginDb >= 0 ? 'over' : 'under'} the
            limit of {number(limit as number, Number.isInteger(limit) ? 0 : 1)} {unit}
          </p>
        )}
      </div>
      {level !== null && (
        <p className="level">
          <b>{number(level, 1)}</b> {unit}
        </p>
      )}
    </div>
  );
}

export function GroundVerdicts({ receiver }: { receiver: Receiver }): ReactNode {
  const { vibrationImpact, vibrationVdb, vibrationLimitVdb, groundborneImpact, groundborneDba, groundborneLimitDba } =
    receiver;
  const { davisVdbRe1nms, davisLimitVdbRe1nms, vibrationScreening } = receiver;
  if (vibrationScreening !== null && vibrationImpact === 'not-assessed') {
    return (
      <div className={`verdict ${vibrationScreening ? 'moderate' : 'none'}`}>
        <strong>{vibrationScreening ? 'Within' : 'Outside'} the vibration screening distance</strong>
      </div>
    );
  }
  return (
    <>
      <GroundVerdict
        what="Vibration"
        impact={vibrationImpact}
        level={vibrationVdb ?? davisVdbRe1nms}
        limit={vibrationLimitVdb ?? davisLimitVdbRe1nms}
        unit={davisVdbRe1nms === null || vibrationVdb !== null ? 'VdB' : 'VdB re 1 nm/s'}
      />
      <GroundVerdict
        what="Ground-borne noise"
        impact={groundborneImpact}
        level={groundborneDba}
        limit={groundborneLimitDba}
        unit="dBA"
      />
    </>
  );
}
