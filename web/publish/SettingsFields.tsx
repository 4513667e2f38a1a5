import type { ReactNode } from 'react';
import type { Run } from '../../server/http/schemas.ts';
import { DEFAULT_FIELDS, PUBLIC_FIELD_NAMES, PUBLIC_FIELDS } from '../../server/publish/public-data.ts';
import { contactHref, MOST_TEXT_LENGTH } from '../../server/publish/settings.ts';
import { Check, TextArea, TextInput, type ValueProps } from '../ui/inputs.tsx';
import { Logo, MessageFiles, type SettingsProps } from './Branding.tsx';

const withOrWithout = <T,>(all: readonly T[], chosen: readonly T[], item: T, isIn: boolean): T[] =>
  all.filter((each) => (each === item ? isIn : chosen.includes(each)));

export function SettingsFields({ path, run, settings, change }: SettingsProps & { path: string; run: Run }): ReactNode {
  const all = run.summary?.alternatives ?? [];
  const ids = all.map(({ id }) => id);
  const { alternatives = ids, fields = DEFAULT_FIELDS, comments = true, contact } = settings;
  const bound = (key: 'title' | 'agency' | 'contact' | 'notice'): Omit<ValueProps<string>, 'label'> => ({
    value: settings[key],
    onChange: (value) => change({ [key]: value }),
  });
  return (
    <>
      <section className="stack tight">
        <h3>The agency</h3>
        <TextInput label="Project title" placeholder={run.inputs.study.name} {...bound('title')} />
        <TextInput label="Agency" {...bound('agency')} />
        <TextInput
          label="Contact"
          hint={
            contact && !contactHref(contact)
              ? 'This is not yet a web address, an email address or a phone number.'
              : 'A web address, an email address or a phone number.'
          }
          {...bound('contact')}
        />
        <TextArea
          label="Notice"
          hint="Shown on the page and on the printed answer."
          most={MOST_TEXT_LENGTH}
          {...bound('notice')}
        />
        <Logo {...{ settings, change }} />
        <Check checked={comments} onChange={(checked) => change({ comments: checked })}>
          Take comments from residents
        </Check>
      </section>
      <section className="stack tight" aria-label="Alternatives">
        <h3>Alternatives</h3>
        {all.map(({ id, name }) => (
          <Check
            key={id}
            checked={alternatives.includes(id)}
            onChange={(isIn) => change({ alternatives: withOrWithout(ids, alternatives, id, isIn) })}
          >
            {name}
          </Check>
        ))}
      </section>
      <section className="stack tight" aria-label="What goes out">
        <h3>What goes out</h3>
        <p className="hint">
          Levels, verdicts, outlines and contours always do. No other column of your files ever does. Check that ids and
          addresses hold no names.
        </p>
        {PUBLIC_FIELD_NAMES.map((field) => (
          <Check
            key={field}
            checked={fields.includes(field)}
            onChange={(isIn) => change({ fields: withOrWithout(PUBLIC_FIELD_NAMES, fields, field, isIn) })}
          >
            {PUBLIC_FIELDS[field]}
          </Check>
        ))}
      </section>
      <MessageFiles {...{ path, settings, change }} />
    </>
  );
}
