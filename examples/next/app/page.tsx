import { bookings } from '@/lib/store';
import { cancelBooking } from './actions';
import { BookingForm } from './booking-form';
import { CancelForm } from './cancel-form';

export const dynamic = 'force-dynamic';

export default function Page() {
  return (
    <main>
      <h1>Book a table</h1>
      <BookingForm formId={crypto.randomUUID()} />
      <h2>Bookings</h2>
      {bookings.size === 0 && <p>None yet.</p>}
      {/* A new key restarts the animation in style.css whenever rows move. */}
      <ul key={[...bookings.keys()].join()}>
        {[...bookings].map(([id, { name, guests, sitting, outside }]) => (
          <li key={id} className="card">
            <span>
              {name}: {sitting} for {guests}
              {outside && ', on the terrace'}
            </span>
            <CancelForm action={cancelBooking.bind(null, id)} />
          </li>
        ))}
      </ul>
    </main>
  );
}
