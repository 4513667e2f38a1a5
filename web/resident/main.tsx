/** @jsxImportSource preact */
import { render, type VNode } from 'preact';
import { App } from './App.tsx';
import { loadHead, MissingError, ROOT } from './data.ts';
import { loadWords, wantedLanguage } from './words.tsx';

/** With no publication there are no message files, so these words are written here. */
function Unavailable({ isGone }: { isGone: boolean }): VNode {
  return (
    <main class="unavailable">
      <h1>{isGone ? 'These results are not available' : 'This page did not load'}</h1>
      <p>
        {isGone
          ? 'They may have been withdrawn, or the link may be wrong. Please contact the agency that leads the project.'
          : 'Check your connection, then reload the page.'}
      </p>
      <div lang="es">
        <h2>{isGone ? 'Estos resultados no están disponibles' : 'Esta página no se cargó'}</h2>
        <p>
          {isGone
            ? 'Puede que se hayan retirado o que el enlace esté mal. Comuníquese con la agencia a cargo del proyecto.'
            : 'Revise su conexión y vuelva a cargar la página.'}
        </p>
      </div>
    </main>
  );
}

async function start(): Promise<void> {
  const head = await loadHead();
  render(<App head={head} firstWords={await loadWords(head, wantedLanguage(head))} />, ROOT);
}

start().catch((error) => render(<Unavailable isGone={error instanceof MissingError} />, ROOT));
