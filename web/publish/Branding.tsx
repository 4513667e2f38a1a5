import { useMutation } from '@tanstack/react-query';
import { Image, Languages, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { LANGUAGE_CODE, MOST_LOGO_BYTES, type PublicationSettings } from '../../server/publish/settings.ts';
import { count } from '../../server/words.ts';
import { get, saveAs } from '../api/client.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { FileButton } from '../ui/files.tsx';
import { Failure } from '../ui/Notice.tsx';

export interface SettingsProps {
  settings: PublicationSettings;
  change: (changed: PublicationSettings) => void;
}

function readLogo(file: File): Promise<string> {
  if (!/^image\/(png|jpeg|webp|svg\+xml)$/.test(file.type) || file.size > MOST_LOGO_BYTES)
    throw new Error(`A logo must be a PNG, JPEG, WebP or SVG image of ${MOST_LOGO_BYTES / 1000} kB at most.`);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

export function Logo({ settings: { logo }, change }: SettingsProps): ReactNode {
  const reading = useMutation({ mutationFn: readLogo, onSuccess: (read) => change({ logo: read }) });
  return (
    <>
      <div className="row">
        <FileButton icon={Image} single onFiles={([file]) => reading.mutate(file)}>
          {logo ? 'Change the logo' : 'Add a logo'}
        </FileButton>
        {logo && <img className="logo-preview" src={logo} alt="The logo" />}
        {logo && <IconButton icon={X} label="Remove the logo" onClick={() => change({ logo: undefined })} />}
      </div>
      <Failure error={reading.error} verbatim />
    </>
  );
}

const MOST_MESSAGE_BYTES = 1e6;

async function readMessages(file: File): Promise<[code: string, texts: Record<string, string>]> {
  const code = file.name.replace(/\.json$/i, '');
  if (!LANGUAGE_CODE.test(code))
    throw new Error(`Name ${file.name} for its language, such as vi.json or zh-Hant.json, and add it again.`);
  if (file.size > MOST_MESSAGE_BYTES) throw new Error(`${file.name} is over 1 MB, too large for a message file.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    const texts: unknown = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
    if (typeof texts !== 'object' || texts === null || Array.isArray(texts)) throw new Error('It holds no object.');
    return [code, texts as Record<string, string>];
  } catch (error) {
    throw new Error(`${file.name} must be JSON, saved as UTF-8. ${(error as Error).message}`, { cause: error });
  }
}

export function MessageFiles({
  path,
  settings: { messages = {} },
  change,
}: SettingsProps & { path: string }): ReactNode {
  const reading = useMutation({
    mutationFn: (files: File[]) => Promise.all(files.map(readMessages)),
    onSuccess: (read) => change({ messages: { ...messages, ...Object.fromEntries(read) } }),
  });
  const saving = useMutation({
    async mutationFn(language: string) {
      const texts = await get(`${path}/messages?language=${language}`);
      saveAs(new Blob([JSON.stringify(texts, null, 2)], { type: 'application/json' }), `${language}.json`);
    },
  });
  const remove = (code: string): void =>
    change({ messages: Object.fromEntries(Object.entries(messages).filter(([each]) => each !== code)) });
  return (
    <section className="stack tight">
      <h3>Languages and wording</h3>
      <p className="hint">The page is in English and Spanish. Edit a message file to reword it or add a language.</p>
      {Object.entries(messages).map(([code, texts]) => (
        <div key={code} className="row">
          <span className="spacer">
            {code}.json, {count(Object.keys(texts).length, 'text')}
          </span>
          <IconButton icon={X} label={`Remove ${code}.json`} onClick={() => remove(code)} />
        </div>
      ))}
      <div className="row">
        <FileButton icon={Languages} onFiles={reading.mutate}>
          Add a file
        </FileButton>
        {['en', 'es'].map((language) => (
          <Button key={language} look="quiet" onClick={() => saving.mutate(language)}>
            Get {language}.json
          </Button>
        ))}
      </div>
      <Failure error={reading.error ?? saving.error} verbatim />
    </section>
  );
}
