import { transform } from './transform.ts';

export const pdfToPages = transform({
  id: 'pdf_to_pages',
  title: '',
  help: '',
  options: [],
  isForExport: true,
  apply: (dataset) => dataset,
});
