/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MOST_COMMENT_LENGTH, type SiteHead } from '../../server/publish/public-data.ts';
import { dataUrl, MODE, type NumberedPlace } from './data.ts';
import { useWords } from './words.tsx';

export interface CommentSubject {
  head: SiteHead;
  place?: NumberedPlace;
  alternative: string;
}

type Outcome = `comment.${'sent' | 'empty' | 'long' | 'wait' | 'closed' | 'failed'}` | 'preview';

const OUTCOMES: Record<number, Outcome | undefined> = {
  204: 'comment.sent',
  404: 'comment.closed',
  409: 'comment.closed',
  429: 'comment.wait',
};

async function send(comment: { text?: string }): Promise<Outcome> {
  if (!comment.text) return 'comment.empty';
  // A limit on the field would cut a pasted letter short without a word.
  if (comment.text.length > MOST_COMMENT_LENGTH) return 'comment.long';
  if (MODE === 'preview') return 'preview';
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(comment) };
  const response = await fetch(dataUrl('comments'), request).catch(() => undefined);
  return OUTCOMES[response?.status ?? 0] ?? 'comment.failed';
}

export function CommentForm({ head, place, alternative }: CommentSubject): VNode {
  const { say, text, code } = useWords();
  const [outcome, setOutcome] = useState<Outcome | 'loading'>();

  async function submit(form: HTMLFormElement): Promise<void> {
    if (outcome === 'loading') return;
    const values = new FormData(form);
    // Text pasted from a word processor can hold control characters, which the service refuses.
    const given = (name: string, controls = /\p{Cc}/gu): string | undefined =>
      (values.get(name) as string).replace(controls, ' ').trim() || undefined;
    const about = values.has('about') && { address: place?.address, place: place?.number };
    const comment = { text: given('text', /[^\P{Cc}\n]/gu), name: given('name'), replyTo: given('replyTo') };
    setOutcome('loading');
    const ended = await send({ ...comment, ...about, ...{ edition: head.edition, alternative, language: code } });
    setOutcome(ended);
    // What was not sent stays in the form.
    if (ended === 'comment.sent') form.reset();
  }

  const isFaulty = outcome === 'comment.empty' || outcome === 'comment.long';
  return (
    <form
      class="comment"
      onSubmit={(event) => {
        event.preventDefault();
        void submit(event.currentTarget);
      }}
    >
      <label>
        {say('comment.text')}
        <textarea
          name="text"
          rows={4}
          dir="auto"
          aria-required
          aria-invalid={isFaulty}
          aria-describedby="comment-outcome"
        />
      </label>
      {place && (
        <label class="check">
          <input type="checkbox" name="about" defaultChecked />
          {say('comment.address', { address: place.address ?? text('place.chosen').toLocaleLowerCase(code) })}
        </label>
      )}
      <label>
        {say('comment.name')}
        <input type="text" name="name" maxLength={200} autocomplete="name" />
      </label>
      <label>
        {say('comment.replyTo')}
        <input type="text" name="replyTo" maxLength={200} autocomplete="email" />
      </label>
      <p class="hint">{say('comment.privacy')}</p>
      <button class="primary">{say('comment.send')}</button>
      <p
        id="comment-outcome"
        role="status"
        class={outcome === 'comment.sent' || outcome === 'loading' ? 'sent' : 'error'}
      >
        {outcome && say(outcome, { count: MOST_COMMENT_LENGTH })}
      </p>
    </form>
  );
}
