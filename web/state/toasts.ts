import { create } from 'zustand';

const SHOWN_MS = 6000;

export const useToasts = create<{ toasts: { message: string }[] }>(() => ({ toasts: [] }));

/** A passing word on something that went well. Errors stay on the page instead. */
export function toast(message: string): void {
  const entry = { message };
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts.slice(-2), entry] }));
  setTimeout(() => useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each !== entry) })), SHOWN_MS);
}
