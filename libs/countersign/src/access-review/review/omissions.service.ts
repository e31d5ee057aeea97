import { Injectable } from '@nestjs/common';
import {
  DefaultHumanToMachineSecurityDsl,
  DefaultMachineToMachineSecurityDsl,
  OidcSettings,
  SecurityChains,
  SecuritySettings,
} from 'countersign/security/internal';

const BUILT_IN_DSLS: readonly unknown[] = [
  DefaultHumanToMachineSecurityDsl,
  DefaultMachineToMachineSecurityDsl,
];

/** Names the ways in whose users the review cannot list, so that nobody takes it for complete. */
@Injectable()
export class OmissionsService {
  constructor(
    private readonly security: SecuritySettings,
    private readonly oidc: OidcSettings,
    private readonly chains: SecurityChains,
  ) {}

  list(): string[] {
    const { issuer, audience } = this.oidc;
    const { strategies } = this.security;
    const ownChains = this.chains.keys().filter((name) => {
      const { dsl, scopes = ['SECURITY'] } = this.chains.get(name);
      return scopes.includes('SECURITY') && !BUILT_IN_DSLS.includes(dsl.constructor);
    });
    return [
      issuer &&
        'People whom the identity provider would admit are not listed until they have signed in, or once they have stayed away for security.oidc.remember-for. Those who are listed have the roles of their last sign-in, which the provider may since have changed.',
      issuer && audience && "Programs that call with the identity provider's own tokens are not listed.",
      strategies.length > 0 &&
        `Callers whom these strategies admit are not listed: ${strategies.join(', ')}.`,
      ownChains.length > 0 &&
        `Callers whom a custom DSL admits are not listed. These security chains have one: ${ownChains.join(', ')}.`,
    ].filter((sentence) => typeof sentence === 'string');
  }
}
