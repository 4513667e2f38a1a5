/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/** What came of a search. It takes the focus as it appears, which scrolls to it and has it read out. */
export function ResultCard({ title, children }: { title: ComponentChildren; children: ComponentChildren }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView({ block: 'start' });
  }, []);
  return (
    <section class="card result" aria-labelledby="result-title">
      <h2 ref={heading} id="result-title" tabIndex={-1} dir="auto">
        {title}
      </h2>
      {children}
    </section>
  );
}
