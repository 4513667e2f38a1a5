import { Component, type ReactNode } from 'react';
import { Failure } from './Notice.tsx';

export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <main className="page-message stack">
        <h1>The page has hit a fault</h1>
        <Failure error={this.state.error} />
        <p>
          Your edits are kept in this browser. Reload the page, or go to <a href="/">the list of studies</a>.
        </p>
      </main>
    );
  }
}
