import { sqlMigration } from 'countersign/platform/internal';

export const auditMigrations = [
  sqlMigration(
    400,
    'audit',
    `CREATE SEQUENCE audit_batch;

     -- A batch is the entries of one transaction. "changes" is json, not jsonb, which keeps the text that was hashed.
     CREATE TABLE audit_entry (
       batch bigint NOT NULL,
       ordinal integer NOT NULL CHECK (ordinal > 0),
       at timestamptz(3) NOT NULL,
       object_type text NOT NULL,
       object_id text NOT NULL,
       action text NOT NULL,
       user_name text NOT NULL,
       changes json NOT NULL,
       comment text,
       request_id text,
       digest bytea NOT NULL,
       PRIMARY KEY (batch, ordinal)
     );
     CREATE INDEX audit_entry_object ON audit_entry (left(object_id, 200) COLLATE "C");
     CREATE INDEX audit_entry_type ON audit_entry (object_type COLLATE "C");
     CREATE INDEX audit_entry_time ON audit_entry USING brin (at);

     CREATE TABLE audit_seal (
       position bigint PRIMARY KEY CHECK (position > 0),
       batch bigint NOT NULL UNIQUE,
       entries integer NOT NULL CHECK (entries > 0),
       digest bytea NOT NULL
     );

     CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
       BEGIN RAISE EXCEPTION 'The audit record takes no %.', TG_OP; END
     $$;
     CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entry
       FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
     CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_seal
       FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();`,
  ),
  sqlMigration(
    401,
    'audit-head',
    `-- The last seal, kept apart from the record, so that a record which has lost its end does not look complete.
     CREATE TABLE audit_head (
       only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
       position bigint NOT NULL,
       digest bytea
     );
     INSERT INTO audit_head (position, digest)
     SELECT coalesce(max(position), 0), (SELECT digest FROM audit_seal ORDER BY position DESC LIMIT 1) FROM audit_seal;

     CREATE FUNCTION advance_audit_head() RETURNS trigger LANGUAGE plpgsql AS $$
       BEGIN
         UPDATE audit_head SET position = NEW.position, digest = NEW.digest WHERE position < NEW.position;
         RETURN NULL;
       END
     $$;
     CREATE TRIGGER advance_head AFTER INSERT ON audit_seal FOR EACH ROW EXECUTE FUNCTION advance_audit_head();
     CREATE TRIGGER never_removed BEFORE DELETE OR TRUNCATE ON audit_head
       FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();`,
  ),
  sqlMigration(1430, 'audit-on-behalf-of', 'ALTER TABLE audit_entry ADD COLUMN on_behalf_of text'),
  sqlMigration(
    1431,
    'signing-keys',
    `CREATE TABLE signing_key (
       id text PRIMARY KEY,
       position integer NOT NULL UNIQUE,
       public_key text NOT NULL,
       private_key text,
       source text NOT NULL CHECK (source IN ('GENERATED', 'CONFIGURED')),
       first_used_at timestamptz NOT NULL,
       replaced_at timestamptz,
       CHECK (private_key IS NULL OR (source = 'GENERATED' AND replaced_at IS NULL))
     );
     CREATE UNIQUE INDEX signing_key_current ON signing_key ((true)) WHERE replaced_at IS NULL;

     CREATE TABLE kept_signature (
       digest text PRIMARY KEY,
       key_id text NOT NULL REFERENCES signing_key,
       signature bytea NOT NULL CHECK (length(signature) = 64)
     );`,
  ),
];
