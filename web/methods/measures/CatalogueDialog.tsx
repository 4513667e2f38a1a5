import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { priceCells, rankingCells } from '../../../server/catalogue/cells.ts';
import { listCatalogue } from '../../../server/catalogue/listing.ts';
import { setValue, useStudy } from '../../state/draft.ts';
import { Button, Segments } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { CellsTable } from './CellsTable.tsx';
import { MethodEditor } from './MethodEditor.tsx';
import { ReportMode } from './ReportMode.tsx';

const PAGES: [string, string][] = [
  ['prices', 'Prices'],
  ['ranking', 'Ranking'],
  ['report', 'Report mode'],
];

export function CatalogueDialog({ onClose }: { onClose: () => void }): ReactNode {
  const listing = listCatalogue(useStudy().catalogue);
  const [page, setPage] = useState('prices');
  const [openId, setOpenId] = useState<string>();
  const open = listing.methods.find(({ id }) => id === openId);

  function addMethod(): void {
    let n = 1;
    while (listing.methods.some(({ id }) => id === `own-${n}`)) n++;
    setValue(['catalogue', 'methods', `own-${n}`], { title: `Method ${n}`, unit: 'trainset', affects: 'wheel-rail' });
    setOpenId(`own-${n}`);
  }

  return (
    <Dialog title="Mitigation catalogue" onClose={onClose}>
      {open ? (
        <MethodEditor method={open} horizonYears={listing.horizonYears} onDone={() => setOpenId(undefined)} />
      ) : (
        <div className="stack catalogue">
          <div className="row">
            <Segments label="Page of the catalogue" options={PAGES} value={page} onChange={setPage} />
            <span className="spacer" />
            {page === 'prices' && (
              <Button icon={Plus} onClick={addMethod}>
                Add a method of your own
              </Button>
            )}
          </div>
          {page === 'prices' && (
            <>
              <p className="hint">{listing.about} Choose a method to read about it or to change it for this study.</p>
              <CellsTable
                label="Prices"
                cells={priceCells(listing, 'title')}
                onOpen={(row) => setOpenId(listing.methods[row].id)}
              />
            </>
          )}
          {page === 'ranking' && (
            <>
              <p className="hint">
                Each score runs from 1 to 3, and higher is better. The rating counts noise reduction and practicality in
                full, and the other three by half. The shortlist is the report's own order within each group.
              </p>
              <CellsTable label="Ranking" cells={rankingCells(listing)} />
            </>
          )}
          {page === 'report' && <ReportMode />}
        </div>
      )}
    </Dialog>
  );
}
