import { sqlMigration } from 'countersign/platform';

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
];
