import { optionalText, section, Settings } from 'countersign/platform/internal';

export class AuditSettings extends Settings(
  'audit',
  section({
    /** A PEM file with the Ed25519 private key that signs. Without it, a key is generated and kept in the database. */
    signingKeyFile: optionalText(),
  }),
  ['signing-key-file'],
) {}
