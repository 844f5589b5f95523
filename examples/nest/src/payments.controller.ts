import { Body, Controller, HttpCode, Post } from '@nestjs/common';
import { isA } from 'guardsmith';

/** @example {"type": "payment.received", "reference": "order-1", "payer": "Ada"} */
interface ProviderEvent {
  type: string;
  [field: string]: unknown;
}

interface PaymentReceived {
  type: 'payment.received';
  reference: string;
  payer: string | null;
}

@Controller('payments')
export class PaymentsController {
  /** Accepts any event from the payment provider, and ignores all but `payment.received`. */
  @Post('events')
  @HttpCode(200)
  receive(@Body() event: ProviderEvent): { reference: string | null } {
    return { reference: isA<PaymentReceived>(event) ? event.reference : null };
  }
}
