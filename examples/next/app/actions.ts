'use server';

import { fieldErrors, tryParse } from 'guardsmith';
import en from 'guardsmith/locales/en';
import { revalidatePath } from 'next/cache';
import type { Booking, BookingId } from '@/lib/booking';
import { bookings, submissions } from '@/lib/store';

export interface FormState {
  errors?: Record<string, string[]>;
  /** The submitted values, which refill the form after a post without JavaScript. */
  values?: Record<string, string>;
}

// Invalid input is expected here, so the action parses the form itself and returns the issues to the page.
export async function createBooking(_previous: FormState, form: FormData): Promise<FormState> {
  const result = tryParse<Booking>(form, { coerce: 'form', locale: en });
  if (!result.ok) {
    const values = Object.fromEntries([...form].map(([field, value]) => [field, String(value)]));
    return { errors: fieldErrors(result.issues), values };
  }
  // A double click without JavaScript, or a retry after a lost response, sends the same form twice.
  const submission = JSON.stringify([form.get('formId'), result.value]);
  if (!submissions.has(submission)) bookings.set(crypto.randomUUID(), result.value);
  submissions.add(submission);
  revalidatePath('/');
  return {};
}

// Only a forged request has an invalid `id`. With `actions: true`, it is rejected before this function runs.
export async function cancelBooking(id: BookingId): Promise<void> {
  bookings.delete(id);
  revalidatePath('/');
}
