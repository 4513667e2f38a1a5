import type { ComponentProps, ReactNode } from 'react';

export function Form({ onSend, ...rest }: ComponentProps<'form'> & { onSend: () => void }): ReactNode {
  return (
    <form
      className="stack"
      {...rest}
      onSubmit={(event) => {
        event.preventDefault();
        onSend();
      }}
    />
  );
}
