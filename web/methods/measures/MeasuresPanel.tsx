import { BookOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { HORIZON_YEARS } from '../../../server/acoustics/mitigation/lifecycle.ts';
import { REPORT_PRICE_YEAR } from '../../../server/acoustics/mitigation/methods.ts';
import { Catalogue, DEFAULT_INSULATION } from '../../../server/study/catalogue.ts';
import { useStudy } from '../../state/draft.ts';
import { Button } from '../../ui/Button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ResultLinks } from '../vibration/ResultLinks.tsx';
import { AtBuildings, OnTrack, OnTrains } from './AppliedMeasures.tsx';
import { CatalogueDialog } from './CatalogueDialog.tsx';
import { CostTotal } from './CostTotal.tsx';
import './measures.css';

const TABLE_IDS = ['mitigation-costs', 'mitigation-by-section', 'indoor-levels', 'train-measure-options'];

function PriceSettings(): ReactNode {
  const catalogue = new Catalogue(useStudy().catalogue);
  const indoors = [...catalogue.entries.values()].filter(
    ({ id, affects }) => affects === 'indoors' && id !== DEFAULT_INSULATION,
  );
  return (
    <details>
      <summary>Price year and lifecycle</summary>
      <div className="stack tight">
        <p className="hint">For every alternative. Walls and vibration treatments keep their own unit costs.</p>
        <div className="columns">
          <AutoField path={['catalogue', 'priceYear']} placeholder={String(REPORT_PRICE_YEAR)} />
          <AutoField path={['catalogue', 'escalationPercent']} placeholder="None" />
          <AutoField path={['catalogue', 'horizonYears']} placeholder={String(HORIZON_YEARS)} />
        </div>
        <AutoField path={['catalogue', 'treatmentLifeYears']} placeholder="Bought once" />
        <SelectField
          path={['catalogue', 'insulation']}
          label="Price the remaining impacts by"
          blank={catalogue.get(DEFAULT_INSULATION).title}
          options={indoors.map(({ id, title }) => [id, title])}
        />
      </div>
    </details>
  );
}

export function MeasuresPanel(): ReactNode {
  const { alternative, result } = useShown();
  const [isBrowsing, setIsBrowsing] = useState(false);
  return (
    <>
      {result && <CostTotal costs={result.costs} />}
      <ResultLinks theme="noise" tableIds={TABLE_IDS} />
      <div className="row">
        <Button icon={BookOpen} onClick={() => setIsBrowsing(true)}>
          Open the catalogue
        </Button>
      </div>
      {alternative.tracks.length > 0 && (
        <>
          <OnTrains />
          <OnTrack />
        </>
      )}
      <AtBuildings />
      <PriceSettings />
      {isBrowsing && <CatalogueDialog onClose={() => setIsBrowsing(false)} />}
    </>
  );
}
