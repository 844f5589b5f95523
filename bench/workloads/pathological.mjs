// Pathological values. An invalid one has its only mismatch at the path that a guard reaches last.

export const declarations = `export interface Link { next: Link | null; id: number }
export type Nest = number | Nest[] | { [key: string]: Nest };
export interface Fork { left: Fork | null; right: Fork | null }
`;

function createChain(last, size) {
  let head = last;
  for (let id = 1; id < size; id++) head = { next: head, id };
  return head;
}

export const shapes = [
  {
    name: 'Chain',
    type: 'Link',
    create: (size, valid) => createChain({ next: null, id: valid ? 0 : 'last' }, size),
  },
  {
    name: 'Ring',
    type: 'Link',
    create(size, valid) {
      const last = { next: null, id: valid ? 0 : 'last' };
      last.next = createChain(last, size);
      return last.next;
    },
  },
  {
    name: 'Nested JSON',
    type: 'Nest',
    create: (size, valid) => JSON.parse('[{"a":'.repeat(size / 2) + (valid ? '1' : 'true') + '}]'.repeat(size / 2)),
  },
  {
    name: 'Shared nodes',
    type: 'Fork',
    create(size, valid) {
      // Each level points twice at the next, so there are 2 ** size paths.
      let node = null;
      for (let level = 1; level < size; level++) node = { left: node, right: node };
      return { left: node, right: valid ? node : { left: node, right: 'last' } };
    },
  },
];
