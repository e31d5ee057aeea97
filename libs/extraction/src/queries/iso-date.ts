/** `2020-01-31` for `20200131`, which is how Atoti's orders often write a date. Any other text stays as it is. */
export function isoDate(text: string): string {
  return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
}
