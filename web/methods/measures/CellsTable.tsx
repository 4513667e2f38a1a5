import type { ReactNode } from 'react';
import type { Cells } from '../../../server/catalogue/cells.ts';

interface CellsTableProps {
  label: string;
  cells: Cells;
  /** Makes the first cell of each row a link. */
  onOpen?: (row: number) => void;
}

export function CellsTable({ label, cells: { headings, textColumns, rows }, onOpen }: CellsTableProps): ReactNode {
  const classOf = (column: number): string | undefined => (column < textColumns ? undefined : 'amount');
  return (
    <div className="catalogue-table" role="region" aria-label={label} tabIndex={0}>
      <table className="plain-table">
        <thead>
          <tr>
            {headings.map((heading, column) => (
              <th key={heading} className={classOf(column)}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...rest], row) => (
            <tr key={row}>
              <th scope="row">
                {onOpen ? (
                  <button type="button" className="link" onClick={() => onOpen(row)}>
                    {name}
                  </button>
                ) : (
                  name
                )}
              </th>
              {rest.map((cell, i) => (
                <td key={i} className={classOf(i + 1)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
