import { createContext, use, type ReactNode } from 'react';
import { useIsReviewer } from '../state/role.ts';

const LockedContext = createContext(false);

export const useIsLocked = (): boolean => use(LockedContext);

/** A study's inputs. For a reviewer, the fields in it cannot be changed and the buttons that would are gone. */
export function Inputs({ children }: { children: ReactNode }): ReactNode {
  return <LockedContext value={useIsReviewer()}>{children}</LockedContext>;
}

/** A whole panel of inputs. */
export const asInputs = (Panel: () => ReactNode): (() => ReactNode) =>
  function InputPanel() {
    return (
      <Inputs>
        <Panel />
      </Inputs>
    );
  };
