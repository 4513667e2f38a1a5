import { lazy, Suspense, type ReactNode } from 'react';
import { SignIn } from './account/SignIn.tsx';
import { useMustSignIn } from './api/client.ts';
import { useSession } from './api/session.ts';
import { Home } from './home/Home.tsx';
import { useView } from './state/view.ts';
import { ErrorBoundary } from './ui/ErrorBoundary.tsx';
import { Loading } from './ui/Notice.tsx';
import { Toasts } from './ui/Toasts.tsx';

const Workbench = lazy(async () => ({ default: (await import('./workbench/Workbench.tsx')).Workbench }));
const PassbyPage = lazy(async () => ({ default: (await import('./passby/PassbyPage.tsx')).PassbyPage }));

export function App(): ReactNode {
  const studyId = useView((view) => view.study);
  const isPassby = useView((view) => view.tool === 'passby');
  const { isPending } = useSession();
  if (useMustSignIn()) return <SignIn />;
  if (isPending) return <Loading>Opening Wayside</Loading>;
  return (
    <ErrorBoundary>
      <Suspense fallback={<Loading>Opening the {isPassby ? 'page' : 'study'}</Loading>}>
        {isPassby ? <PassbyPage /> : studyId ? <Workbench id={studyId} /> : <Home />}
      </Suspense>
      <Toasts />
    </ErrorBoundary>
  );
}
