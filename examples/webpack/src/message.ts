export type Message =
  { kind: 'text'; body: string; sentAt: Date; replyTo: number | null } | { kind: 'typing'; user: string };
