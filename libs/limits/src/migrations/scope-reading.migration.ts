import { sqlMigration } from 'countersign/platform/internal';

export const scopeReadingMigration = sqlMigration(
  1450,
  'scope-reading',
  String.raw`
  -- A printed scope in which every bar and every closing bracket is syntax. No escape that printing makes is used.
  CREATE FUNCTION scope_plain(scope text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT replace(replace(replace(scope, '\\', '\/'), '\|', '\!'), '\]', '\)')
  $$;

  -- What follows a level and its operator, such as "Desk=", or the empty text if the scope has no such term.
  CREATE FUNCTION scope_value(scope text, head text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT split_part(split_part('|' || scope_plain(scope), '|' || head, 2), '|', 1)
  $$;

  CREATE FUNCTION scope_list(scope text, head text) RETURNS text[] LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT string_to_array(rtrim(ltrim(scope_value(scope, head), '['), ']'), ' + ')
  $$;

  -- A scope key as it stands in a scope that scope_plain has read.
  CREATE FUNCTION scope_level(key text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
    SELECT scope_plain(regexp_replace(key, '[]|=<>&+[*]', '\\\&', 'g'))
  $$;

  CREATE FUNCTION holds_any(whole text, parts text[]) RETURNS boolean LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
    DECLARE part text;
    BEGIN
      FOREACH part IN ARRAY parts LOOP
        IF strpos(whole COLLATE "C", part) > 0 THEN RETURN true; END IF;
      END LOOP;
      RETURN false;
    END
  $$;

  -- The text of a scope that was left earlier is not known, and neither is its last version.
  ALTER TABLE limit_former_scope ADD COLUMN scope text, ADD COLUMN last_version integer;
  UPDATE limit_former_scope former SET last_version = l.version FROM limit_definition l WHERE l.id = former.id;
  CREATE INDEX limit_former_scope_by_limit ON limit_former_scope (id);

  CREATE OR REPLACE FUNCTION keep_former_scope() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO limit_former_scope VALUES (OLD.id, OLD.structure_id, OLD.scope_members, OLD.scope, OLD.version);
      RETURN NULL;
    END
  $$;
  -- The history of a limit also tells of the scopes that it had before its first approval.
  DROP TRIGGER keeps_former_scope ON limit_definition;
  CREATE TRIGGER keeps_former_scope AFTER UPDATE OF scope_members ON limit_definition FOR EACH ROW
    WHEN (OLD.scope_key IS DISTINCT FROM NEW.scope_key) EXECUTE FUNCTION keep_former_scope();
  `,
);
