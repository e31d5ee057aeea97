import { Command } from 'commander';
import { type EvidenceVerdict, verifyEvidence } from 'countersign/sign-off/internal';
import { printableLines } from '../client/printable.js';

interface VerifyFlags {
  readonly digest?: string;
  readonly json?: boolean;
}

export function verifyCommand(): Command {
  return new Command('verify')
    .description("check a sign-off's evidence, with no server, and name what differs")
    .argument('<evidence.zip>', 'the file from sign-off/tasks/{id}/evidence')
    .option('--digest <sha256>', "the manifest's digest in the audit record, which must match too")
    .option('--json', 'print the verdict as JSON')
    .action(async (path: string, flags: VerifyFlags) => {
      const verdict = withExpectedDigest(await verifyEvidence(path), flags.digest);
      const intact = verdict.differences.length === 0;
      if (flags.json) console.log(JSON.stringify({ intact, ...verdict }, null, 2));
      else if (intact) console.log(printableLines(describe(verdict, flags)));
      else
        console.error(
          printableLines([`${path} does not hold:`, ...verdict.differences.map((each) => `- ${each}`)]),
        );
      if (!intact) process.exitCode = 1;
    });
}

function withExpectedDigest(verdict: EvidenceVerdict, expected: string | undefined): EvidenceVerdict {
  const { manifestDigest, differences } = verdict;
  if (
    expected === undefined ||
    manifestDigest === undefined ||
    manifestDigest === expected.trim().toLowerCase()
  )
    return verdict;
  return {
    ...verdict,
    differences: [...differences, `The manifest's digest is ${manifestDigest}, not ${expected}.`],
  };
}

function describe({ task, totals, manifestDigest }: EvidenceVerdict, flags: VerifyFlags): string[] {
  return [
    `${task?.name} on ${task?.asOfDate}, approved by ${task?.approvedBy} at ${task?.approvedAt}`,
    `Each file matches its digest, and the ${totals?.rows} rows add up to the totals:`,
    ...(totals?.fields ?? []).map(
      ({ field, frozen, signed }) => `  ${field}: ${signed} (${frozen} before adjustments)`,
    ),
    `Manifest SHA-256: ${manifestDigest}`,
    flags.digest === undefined
      ? "Compare it with the task's EVIDENCE_EXPORTED entry in the audit record."
      : 'It is the digest that you gave.',
  ];
}
