import { typeCheckFor } from 'guardsmith';

export interface Account {
  email: string;
  createdAt: Date;
  nickname: string | null;
}

export const isAccount = typeCheckFor<Account>();
