'use client';

import { useActionState, useState, type ComponentProps } from 'react';
import type { Booking } from '@/lib/booking';
import { createBooking, type FormState } from './actions';
import { useSubmit } from './use-submit';

export function BookingForm({ formId }: { formId: string }) {
  const [postedState, action] = useActionState(createBooking, {});
  const [state, setState] = useState(postedState);
  const { isPending, hasFailed, handleSubmit } = useSubmit(async (form) => {
    const nextState = await createBooking({}, new FormData(form));
    setState(nextState);
    if (!nextState.errors) form.reset();
  });
  const { values } = state;
  return (
    <form action={action} onSubmit={handleSubmit} noValidate className="card">
      <input type="hidden" name="formId" value={formId} />
      <Field label="Name" name="name" autoComplete="name" state={state} />
      <Field label="E-mail" name="email" type="email" autoComplete="email" state={state} />
      <Field label="Guests" name="guests" type="number" state={state} />
      <fieldset>
        <legend>Sitting</legend>
        <label>
          <input type="radio" name="sitting" value="lunch" defaultChecked={values?.sitting === 'lunch'} /> Lunch
        </label>
        <label>
          <input type="radio" name="sitting" value="dinner" defaultChecked={values?.sitting !== 'lunch'} /> Dinner
        </label>
      </fieldset>
      <label>
        <input type="checkbox" name="outside" defaultChecked={values?.outside !== undefined} /> On the terrace
      </label>
      {/* After a quick response, the second click of a double click would submit the emptied form. */}
      <button disabled={isPending} onClick={(event) => event.detail > 1 && event.preventDefault()}>
        Book
      </button>
      {hasFailed && <p role="alert">The request failed. Try again.</p>}
    </form>
  );
}

interface FieldProps extends ComponentProps<'input'> {
  label: string;
  name: keyof Booking;
  state: FormState;
}

function Field({ label, name, state, ...input }: FieldProps) {
  const error = state.errors?.[name]?.[0];
  return (
    <div className="field">
      <label htmlFor={name}>{label}</label>
      <input
        {...input}
        id={name}
        name={name}
        defaultValue={state.values?.[name]}
        aria-invalid={error !== undefined}
        aria-describedby={`${name}-error`}
      />
      <small id={`${name}-error`} aria-live="polite">
        {error}
      </small>
    </div>
  );
}
