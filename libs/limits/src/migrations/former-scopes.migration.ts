import { sqlMigration } from 'countersign/platform/internal';

// A limit's results outlive an edit of its scope, so permissions must know each scope under which it was in force.
export const formerScopesMigration = sqlMigration(
  1010,
  'former-scopes',
  String.raw`
  CREATE TABLE limit_former_scope (
    id text COLLATE "C" NOT NULL,
    structure_id text COLLATE "C" NOT NULL,
    scope_members jsonb
  );

  CREATE FUNCTION keep_former_scope() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO limit_former_scope VALUES (OLD.id, OLD.structure_id, OLD.scope_members);
      RETURN NULL;
    END
  $$;
  CREATE TRIGGER keeps_former_scope AFTER UPDATE OF scope_members ON limit_definition FOR EACH ROW
    WHEN (OLD.lifecycle = 'LIVE' AND OLD.scope_key IS DISTINCT FROM NEW.scope_key)
    EXECUTE FUNCTION keep_former_scope();

  -- The terms of a printed scope, still escaped, without those that are a level's total. "&" and "<" stay with the level.
  CREATE FUNCTION scope_terms(scope text) RETURNS TABLE (level text, members text[]) LANGUAGE sql IMMUTABLE AS $$
    SELECT term[1], string_to_array(regexp_replace(term[2], '^\[(.*)\]$', '\1'), ' + ')
    FROM regexp_matches(scope, '((?:\\.|[^|=>\\])+)[=>]((?:\\.|[^|\\])*)', 'g') AS term
    WHERE term[2] <> 'AllMember'
  $$;

  -- Whether a location is one of the places of a scope that excludes no member.
  CREATE FUNCTION scope_has_place(scope text, location text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT NOT EXISTS (
      SELECT FROM scope_terms(scope) own FULL JOIN scope_terms(location) place USING (level)
      WHERE (own.members = '{*}' AND place.members IS NOT NULL
             OR own.members @> place.members AND (level NOT LIKE '%&' OR own.members <@ place.members)) IS NOT TRUE)
  $$;
  `,
);
