import { testGuards } from '../../support/markers.js';

const createFile = (size: number, type = '') => new File([new Uint8Array(size)], 'a', { type });

testGuards(
  [
    ['File & MaxSize<3>', [createFile(0), createFile(3)], [createFile(4), new Blob([]), { size: 1 }]],
    [
      '{ /** @maxSize 3 */ part: Blob | null }',
      [{ part: new Blob(['abc']) }, { part: null }],
      [{ part: createFile(4) }],
    ],
    [
      `File & MediaType<'image/*' | 'application/pdf'>`,
      [createFile(1, 'image/png'), createFile(1, 'IMAGE/SVG+XML'), createFile(1, 'application/pdf; version=2')],
      [
        createFile(1),
        createFile(1, 'image'),
        createFile(1, 'image/'),
        createFile(1, 'application/pdfx'),
        createFile(1, 'text/plain;image/png'),
      ],
    ],
    [
      '{ /** @mediaType text/csv, text/plain */ part: Blob }',
      [{ part: createFile(1, 'text/csv') }, { part: createFile(1, 'text/plain') }],
      [{ part: createFile(1, 'text/html') }],
    ],
  ],
  `import type { MaxSize, MediaType } from 'guardsmith';`,
  { compilerOptions: { types: ['node'] } },
);
