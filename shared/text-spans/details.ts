/** What the core tells the editor about a text's file. */
export type TextDetails = {
  form: 'plain' | 'html' | 'series';
  /** Left out of a table in UTF-8, which may be large and is fetched as it is. */
  text?: string;
  /** The encoding, if the file does not say and it is not UTF-8. */
  guessed?: string;
};
