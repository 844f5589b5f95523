import { useState, useTransition, type SubmitEvent } from 'react';

interface Submission {
  isPending: boolean;
  hasFailed: boolean;
  handleSubmit: (event: SubmitEvent<HTMLFormElement>) => void;
}

/**
 * Calls `send` in place of the form's `action`, which remains for browsers without JavaScript. If React ran the action, a
 * failed request would reach the error boundary, which unmounts the page along with everything that was typed.
 */
export function useSubmit(send: (form: HTMLFormElement) => Promise<void>): Submission {
  const [isPending, startTransition] = useTransition();
  const [hasFailed, setHasFailed] = useState(false);

  function handleSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    setHasFailed(false);
    startTransition(() => send(form).catch(() => setHasFailed(true)));
  }

  return { isPending, hasFailed, handleSubmit };
}
