import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Caller } from '../callers/caller.js';

/** What the latest login or token gave a person. */
export interface ProviderAccess extends Pick<Caller, 'name' | 'identity' | 'roles' | 'restrictions'> {
  /** The values of the roles claim, and the roles that `security.oidc.roles` gave them at the time. */
  readonly groups: readonly string[];
  readonly mappedRoles: readonly string[];
}

/** Somebody who has signed in through the identity provider. The row stays, because four eyes needs their old names. */
@Entity('provider_person')
export class ProviderPersonEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { name: 'account_ids', array: true }) accountIds!: string[];
  /** Every login and address that they have had, and the local users who may be them. */
  @Column('text', { name: 'known_as', array: true }) knownAs!: string[];
  /** Their latest name, in the one spelling. */
  @Column('text') identity!: string;
  @Column('text', { nullable: true }) email!: string | null;
  /** Null once they have been refused. */
  @Column('json', { nullable: true }) access!: ProviderAccess | null;
  /** When the provider issued the token that `access` comes from. */
  @Column('timestamptz', { name: 'issued_at' }) issuedAt!: Date;
  @Column('timestamptz', { name: 'last_seen_at' }) lastSeenAt!: Date;
}
