import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What was proved at the login. The caller is worked out anew on each request, so changed roles apply at once. */
export type Proof = { readonly user: string; readonly stamp: string } | { readonly claims: object };

@Entity('browser_session')
export class SessionEntity {
  @PrimaryColumn('bytea') digest!: Buffer;
  @Column('json') proof!: Proof;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
}
