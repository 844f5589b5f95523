import { typeCheckFor } from 'guardsmith';

export interface Reading {
  unit: 'celsius' | 'fahrenheit';
  value: number;
  takenAt: Date;
}

export const isReading = typeCheckFor<Reading>();
