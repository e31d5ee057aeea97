/** Who is acting. It is plain data, so a job can keep it. */
export interface Caller {
  /** What the audit record and histories show. */
  readonly name: string;
  readonly kind: 'person' | 'token' | 'system';
  /** The person behind the call, for four eyes: the same however they signed in, and an issued token's issuer. */
  readonly identity: string;
  /**
   * Whatever else may be the same person, such as their ids at the identity provider. Four eyes counts a match of any
   * of them as one person. They never grant anything.
   */
  readonly knownAs?: readonly string[];
  /** The name of the person whose delegation this step is taken under. It is for the record, and grants nothing. */
  readonly onBehalfOf?: string;
  /**
   * When a token that has a revoked token's name was issued, as ISO text. What was stored under the name before then
   * is not this caller's.
   */
  readonly ownsSince?: string;
  readonly roles: readonly string[];
  readonly email?: string;
  /** By server, the scopes whose union the caller may see. Read them through `AccessService.filter`. */
  readonly restrictions?: Readonly<Record<string, readonly string[]>>;
}

/** The product itself, acting on a schedule or an event. It is unrestricted, and belongs to no workflow group. */
export const SYSTEM_CALLER: Caller = { name: 'system', kind: 'system', identity: 'system', roles: [] };
