import { useEffect, useState } from 'react';

const PAUSE_MS = 200;

/** A value once it has stopped changing, so that typing does not send a request a letter. */
export function useSettled<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
