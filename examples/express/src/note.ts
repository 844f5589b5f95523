import type { Default, Integer, Maximum, MaxItems, MaxLength, Minimum, MinLength } from 'guardsmith';

export type Tag = 'home' | 'work';

export interface NewNote {
  /** @example Buy milk */
  text: string & MinLength<1> & MaxLength<200>;
  tags?: Tag[] & MaxItems<2>;
  priority: number & Integer & Minimum<1> & Maximum<5> & Default<3>;
}

/** The public fields of a note. */
export interface Note extends NewNote {
  id: number & Integer & Minimum<1>;
  createdAt: Date;
}

export interface NotePath {
  id: Note['id'];
}

export interface Search {
  /** Only the notes with this tag. */
  tag?: Tag;
  limit: number & Integer & Minimum<1> & Maximum<100> & Default<20>;
}

export interface ClientHeaders {
  'X-Client'?: string & MaxLength<20>;
}

export interface Problem {
  message: string;
}
