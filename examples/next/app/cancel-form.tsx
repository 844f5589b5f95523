'use client';

import { useSubmit } from './use-submit';

export function CancelForm({ action }: { action: () => Promise<void> }) {
  const { isPending, hasFailed, handleSubmit } = useSubmit(() => action());
  return (
    <>
      <form action={action} onSubmit={handleSubmit}>
        <button disabled={isPending}>Cancel</button>
      </form>
      {hasFailed && <p role="alert">The request failed. Try again.</p>}
    </>
  );
}
