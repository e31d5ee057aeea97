import { messageOf } from '../problems/error-text.js';
import { InvalidProblem, TooLargeProblem } from '../problems/problem.js';

/** A double holds any number of up to 15 digits exactly enough to print it back. */
const MAY_LOSE_DIGITS = /[\d.]{16}|\d[eE][+-]?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const UNSTORABLE = /\0|\p{Surrogate}/u;

/** Parses a request's JSON. A number with more digits than a double holds arrives as its text, so that none is lost. */
export function parseJson(text: string, maxDepth: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the body, and with it a password.
    const place = /at position \d+/.exec(messageOf(error))?.[0];
    throw new InvalidProblem({
      reason: `The body is not valid JSON${place ? ` (${place})` : ''}.`,
      action: 'Correct the JSON.',
    });
  }
  checkValue(value, maxDepth);
  if (!MAY_LOSE_DIGITS.test(text)) return value;
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      !token.startsWith('"') && MAY_LOSE_DIGITS.test(token) ? `"${token}"` : token,
    ),
  );
}

function checkValue(value: unknown, depthLeft: number): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    throw new InvalidProblem({
      reason: 'A text in the body holds the character NUL, or half of a surrogate pair.',
      action: 'Remove it.',
    });
  }
  if (typeof value !== 'object' || value === null) return;
  if (depthLeft === 0) throw new TooLargeProblem('The JSON is nested too deeply.', 'http.max-json-depth');
  for (const inner of Array.isArray(value) ? value : Object.entries(value).flat())
    checkValue(inner, depthLeft - 1);
}
