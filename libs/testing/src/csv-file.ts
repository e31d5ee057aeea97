/** Rows as a clean CSV file, ready to upload. */
export function csvFile(
  rows: readonly (readonly (string | number | boolean | null | undefined)[])[],
): Buffer {
  const quote = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return Buffer.from(
    rows.map((row) => `${row.map((cell) => quote(String(cell ?? ''))).join(',')}\n`).join(''),
  );
}
