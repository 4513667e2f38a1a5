import type { ReactNode } from 'react';
import type { Theme } from '../../../server/assessment/themes.ts';
import { showTheme } from '../../results/themes.ts';
import { setView } from '../../state/view.ts';
import { useShown } from '../../workbench/shown.ts';

/** Leads from a method's settings to its tables in the shown run, and turns the map to its theme. */
export function ResultLinks({ theme, tableIds }: { theme: Theme; tableIds: readonly string[] }): ReactNode {
  const tables = useShown().result?.tables.filter(({ id }) => tableIds.includes(id)) ?? [];
  const show = (table: string): void => {
    showTheme(theme);
    setView({ dock: 'tables', table });
  };
  if (tables.length === 0) return null;
  return (
    <ul aria-label="Results of this method">
      {tables.map(({ id, title }) => (
        <li key={id}>
          <button type="button" className="link" onClick={() => show(id)}>
            {title}
          </button>
        </li>
      ))}
    </ul>
  );
}
