import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { Command, InvalidArgumentError } from 'commander';
import { readPublicKeys, type SignatureVerdict, verifyRecordFile } from 'countersign/audit/internal';
import { StartupError } from 'countersign/platform/internal';
import { type EvidenceVerdict, verifyEvidence } from 'countersign/sign-off/internal';
import { printableLines } from '../client/printable.js';

interface VerifyFlags {
  readonly key?: readonly string[];
  readonly digest?: string;
  readonly head?: string;
  readonly json?: boolean;
}

interface Finding {
  readonly verdict: { readonly differences: readonly string[]; readonly signature?: SignatureVerdict };
  /** What to say if nothing differs. */
  readonly summary: readonly string[];
}

export function verifyCommand(): Command {
  return new Command('verify')
    .description(
      "check a sign-off's evidence or an exported audit record, with no server, and name what differs",
    )
    .argument('<file>', 'from sign-off/tasks/{id}/evidence, or from audit/signed-export')
    .option(
      '--key <file>',
      'public keys from evidence-keys, one of which must have signed it; may repeat',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--digest <sha256>',
      "for evidence: the manifest's digest in the audit record, which must match too",
    )
    .option('--head <sha256>', 'for an audit record: an earlier head, through which it must pass', readHead)
    .option('--json', 'print the verdict as JSON')
    .action(async (path: string, flags: VerifyFlags) => {
      const keys = flags.key && (await Promise.all(flags.key.map(readPublicKeys))).flat();
      const check = (await isAuditRecord(path, flags)) ? checkRecord : checkEvidence;
      const { verdict, summary } = await check(path, flags, keys);
      const intact = verdict.differences.length === 0;
      if (flags.json) console.log(JSON.stringify({ intact, ...verdict }, null, 2));
      else if (intact) console.log(printableLines([...summary, describeSignature(verdict.signature)]));
      else
        console.error(
          printableLines([`${path} does not hold:`, ...verdict.differences.map((each) => `- ${each}`)]),
        );
      if (!intact) process.exitCode = 1;
    });
}

function readHead(given: string): string {
  if (/^[\da-f]{64}$/i.test(given.trim())) return given.trim().toLowerCase();
  throw new InvalidArgumentError('A head is 64 hexadecimal digits.');
}

/** By its first bytes, whatever it is called. A file that cannot be read is reported by the check itself. */
async function isAuditRecord(path: string, flags: VerifyFlags): Promise<boolean> {
  const start = await text(createReadStream(path, { end: 15 })).catch(() => undefined);
  if (start === undefined) return flags.head !== undefined;
  if (start.startsWith('id,at,user'))
    throw new StartupError('This is the CSV export, which cannot be checked. Download audit/signed-export.');
  return start.startsWith('{');
}

async function checkRecord(path: string, flags: VerifyFlags, keys?: string[]): Promise<Finding> {
  if (flags.digest !== undefined)
    throw new StartupError('--digest is for evidence, and this is an audit record. Did you mean --head?');
  const verdict = await verifyRecordFile(path, { keys, earlierHead: flags.head });
  const { record } = verdict;
  const summary = [
    `The audit record, exported by ${record?.exportedBy} at ${record?.exportedAt}`,
    `Its ${record?.entries} entries form one chain, up to the head ${record?.head}`,
    ...(flags.head === undefined ? [] : ['It passes through the earlier head that you gave.']),
  ];
  return { verdict, summary };
}

async function checkEvidence(path: string, flags: VerifyFlags, keys?: string[]): Promise<Finding> {
  if (flags.head !== undefined)
    throw new StartupError('--head is for an audit record, and this is not one. Did you mean --digest?');
  const verdict = withExpectedDigest(await verifyEvidence(path, { keys }), flags.digest);
  return { verdict, summary: describeEvidence(verdict, flags) };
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
    signature: undefined,
    differences: [...differences, `The manifest's digest is ${manifestDigest}, not ${expected}.`],
  };
}

function describeEvidence({ task, totals, manifestDigest }: EvidenceVerdict, flags: VerifyFlags): string[] {
  const compare = flags.key
    ? []
    : ["Compare it with the task's EVIDENCE_EXPORTED entry in the audit record."];
  return [
    `${task?.name} on ${task?.asOfDate}, approved by ${task?.approvedBy} at ${task?.approvedAt}`,
    `Each file matches its digest, and the ${totals?.rows} rows add up to the totals:`,
    ...(totals?.fields ?? []).map(
      ({ field, frozen, signed }) => `  ${field}: ${signed} (${frozen} before adjustments)`,
    ),
    `Manifest SHA-256: ${manifestDigest}`,
    ...(flags.digest === undefined ? compare : ['It is the digest that you gave.']),
  ];
}

function describeSignature(signature: SignatureVerdict | undefined): string {
  switch (signature?.status) {
    case 'VERIFIED':
      return `The signature is verified: it was made with the key ${signature.keyId}, which you gave.`;
    case 'NOT_CHECKED':
      return `The signature is not checked, so anyone could have made this file. It names the key ${signature.keyId}. Get that from the server's evidence-keys, and give it with --key.`;
    default:
      return 'It is unsigned, so only its digest in the audit record can show where it came from.';
  }
}
