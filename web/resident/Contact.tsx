/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { CommentForm, type CommentSubject } from './CommentForm.tsx';
import { MODE } from './data.ts';
import { useWords } from './words.tsx';

export function Contact(subject: CommentSubject): VNode {
  const { say, text, has } = useWords();
  const { contact, takesComments } = subject.head;
  const [named, unnamed] = contact
    ? (['contact.agency', 'contact.link'] as const)
    : (['contact.agencyOnly', 'contact.unknown'] as const);
  return (
    <section class="card" aria-labelledby="contact-title">
      <h2 id="contact-title">{say('contact.title')}</h2>
      <p>
        {has('agency') ? say(named, { agency: text('agency') }) : say(unnamed)}{' '}
        {contact && (
          <a href={contact.href} dir="ltr">
            {contact.text}
          </a>
        )}
      </p>
      {MODE !== 'static' && takesComments && <CommentForm {...subject} />}
    </section>
  );
}
