// PDFs written by hand, with text in Courier, whose every letter is 0.6 of its size wide.
export interface PageSpec {
  size?: [number, number];
  rotate?: number;
  crop?: [number, number, number, number];
  /** Text at 20 points, and the start of its baseline, from the bottom left of the unturned sheet. */
  lines?: [string, number, number][];
  /** Operators, as they stand. */
  content?: string;
}

const PADDING = '28BF4E5E4E758A4164004E56FFFA01082E2E00B6D0683E802F0CA9FE6453697A';

/** One that `isLocked` asks for a password that nobody has. */
export function pdfOf(pages: PageSpec[], { isLocked = false, script = '' } = {}): Promise<Buffer> {
  const action = script && `/OpenAction<</S/JavaScript/JS(${script})>>`;
  const objects = [
    `<</Type/Catalog/Pages 2 0 R${action}>>`,
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, i) => `${5 + 2 * i} 0 R`).join(' ')}]>>`,
    '<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>',
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>',
    ...pages.flatMap(({ size = [600, 800], rotate = 0, crop, lines = [], content = '' }, i) => {
      const stream =
        content + lines.map(([text, x, y]) => ` BT 0 g /F1 20 Tf ${x} ${y} Td (${text}) Tj ET`).join('');
      const boxes = `/MediaBox[0 0 ${size.join(' ')}]${crop ? `/CropBox[${crop.join(' ')}]` : ''}/Rotate ${rotate}`;
      return [
        `<</Type/Page/Parent 2 0 R${boxes}/Resources<</Font<</F1 3 0 R/F2 4 0 R>>>>/Contents ${6 + 2 * i} 0 R>>`,
        `<</Length ${stream.length}>>\nstream\n${stream}\nendstream`,
      ];
    }),
  ];
  let text = '%PDF-1.7\n';
  const entries = objects.map((body, i) => {
    const entry = `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${i + 1} 0 obj\n${body}\nendobj\n`;
    return entry;
  });
  const lock = isLocked
    ? `/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<${PADDING}>/U<${PADDING}>>>`
    : '';
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${lock}>>\nstartxref\n${text.length}\n%%EOF\n`;
  const table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n${entries.join('')}`;
  return Promise.resolve(Buffer.from(text + table + trailer, 'latin1'));
}

/**
 * An upright page with two lines; a cropped and turned one, shown at 700 x 400 with a red square at 100, 50 and
 * "Sideways" running down from 500, 100; and a scan.
 */
export const REPORT: PageSpec[] = [
  {
    lines: [
      ['Invoice from Acme', 100, 700],
      ['Widgets Ltd of Leeds', 100, 670],
      ['Total 42', 100, 500],
    ],
  },
  {
    crop: [50, 50, 450, 750],
    rotate: 90,
    content: '1 0 0 rg 100 150 80 80 re f',
    lines: [['Sideways', 150, 550]],
  },
  { content: '0.8 g 100 100 400 600 re f' },
];

/** A layer with one word on the first page, at 60, 80 and 120 by 16 points on the usual sheet. */
export const oneWordLayer = (content = 'Scanned') => [
  {
    number: 1,
    units: 'PERCENT',
    groups: [
      {
        id: 'g',
        tokens: [{ id: 't', content, geometry: { left: 0.1, top: 0.1, width: 0.2, height: 0.02 } }],
      },
    ],
  },
];
