import type { Booking, BookingId } from './booking';

const shared = globalThis as { bookings?: Map<BookingId, Booking>; submissions?: Set<string> };

/** An in-memory substitute for a database. It is global so that it survives a reload in development. */
export const bookings = (shared.bookings ??= new Map<BookingId, Booking>());

/** The submissions that have been booked. */
export const submissions = (shared.submissions ??= new Set<string>());
