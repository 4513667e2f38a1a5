import { Upload } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import { useIsLocked } from './locked.tsx';

type OnFiles = (files: File[]) => void;

export function FileButton({
  onFiles,
  single,
  ...button
}: ComponentProps<typeof Button> & { onFiles: OnFiles; single?: boolean }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        multiple={!single}
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

export function DropZone({ onFiles, children }: { onFiles: OnFiles; children: ReactNode }): ReactNode {
  if (useIsLocked()) return null;
  return (
    <div className="drop-zone">
      <Upload size={22} aria-hidden />
      {children}
      <FileButton onFiles={onFiles}>Choose files</FileButton>
    </div>
  );
}

/** Takes files dropped anywhere on the window. */
export function WindowDrop({ onFiles, children }: { onFiles: OnFiles; children: ReactNode }): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const stop = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        stop,
      );
    on('dragover', () => setIsOver(true));
    on('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setIsOver(false);
      take([...(dataTransfer?.files ?? [])]);
    });
    return () => stop.abort();
  }, []);
  return isOver && <div className="window-drop">{children}</div>;
}
